import { buildGraph, type BuildOptions } from '@k2graph/library';
import { peakBytes } from './peak-memory.js';

const [input, output, options] = process.argv.slice(2);
const { edges, nodes, bytes, seconds, spilledBytes } = await buildGraph(
  input,
  output,
  JSON.parse(options) as BuildOptions,
);
console.log(
  JSON.stringify({
    edges,
    nodes,
    bytes,
    seconds,
    spilledBytes,
    peakBytes: peakBytes(),
  }),
);
