import { existsSync, readFileSync, statSync } from 'node:fs';
import { causeOf, counted, InputError } from '@k2graph/base';
import { StreamError } from '../bytes/decompress.js';
import { blameInput } from '../bytes/input.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { BitReader } from './bit-reader.js';
import type { BvgraphJob } from './decode.js';
import { parseProperties, type BvgraphProperties } from './properties.js';

const EXTENSIONS = /\.(graph|properties|offsets|obl|ef|dcf)$/;
/** Past this many lists to decode before a job's first, one sequential job is the better deal. */
const MOST_LOOKBACK = 4096;
/** A byte of BVGraph holds about as many edges as this many bytes of text. */
const TEXT_BYTES_A_BYTE = 16;

/** The base name of the BVGraph that a path stands for, if it stands for one. */
export function bvgraphBase(path: string): string | undefined {
  const stem = path.replace(/\.(labels|labeloffsets)$/, '');
  const base = existsSync(`${stem}.labeloffsets`) && stem !== path ? stem : path.replace(EXTENSIONS, '');
  if (base !== path && existsSync(`${base}.properties`)) return base;
  const isFile = statSync(path, { throwIfNoEntry: false })?.isDirectory() === false;
  return !isFile && existsSync(`${path}.properties`) ? path : undefined;
}

function readProperties(path: string): BvgraphProperties {
  let text: string;
  try {
    if (statSync(path).size > 1 << 20) throw new Error('it is too large to be the properties of a graph');
    text = readFileSync(path, 'latin1').replace(/^\xef\xbb\xbf/, '');
  } catch (error) {
    throw new InputError(`cannot read it: ${causeOf(error)}`, path);
  }
  return parseProperties(text, path);
}

/** The files that reading a path reads. */
export function filesBehind(path: string): string[] {
  const base = bvgraphBase(path);
  return base === undefined
    ? [path]
    : ['graph', 'properties', 'offsets'].map((part) => `${base}.${part}`).filter(existsSync);
}

/** The file with the lists. Another class of graph has none, and its properties then say what to do. */
export function bvgraphFile(base: string): string {
  if (!existsSync(`${base}.graph`)) readProperties(`${base}.properties`);
  return `${base}.graph`;
}

/** Cuts the graph into jobs by its offsets. Each starts early enough to resolve every reference. */
function* offsetJobs(
  whole: BvgraphJob,
  offsetsPath: string,
  lookback: number,
  jobBits: number,
): Iterable<BvgraphJob> {
  const { nodes, codes } = whole.properties;
  const bits = new BitReader(offsetsPath, false);
  let node = 0;
  try {
    let offsets = [bits.read(codes.OFFSETS)];
    for (let first = 0, offset = offsets[0], firstOffset = offset; node < nodes;) {
      offsets.push((offset += bits.read(codes.OFFSETS)));
      if (++node < nodes && offset - firstOffset < jobBits && node - first < jobBits) continue;
      yield { ...whole, first, end: node, offsets: Float64Array.from(offsets) };
      [first, firstOffset, offsets] = [node, offset, offsets.slice(-lookback - 1)];
    }
  } catch (error) {
    if (!(error instanceof StreamError)) throw error;
    throw new InputError(
      `it has offsets for ${counted(node, 'node')}, but the properties declare ${counted(nodes, 'node')}`,
      offsetsPath,
    );
  } finally {
    bits.close();
  }
}

export async function readBvgraph(base: string, context: ReadContext): Promise<ReadResult> {
  const path = `${base}.graph`;
  const properties = readProperties(`${base}.properties`);
  const { nodes, arcs, windowSize, maxReferenceDepth } = properties;
  const whole: BvgraphJob = { kind: 'bvgraph', path, properties, first: 0, end: nodes };
  const lookback = windowSize === 0 ? 0 : windowSize * maxReferenceDepth;
  const inParallel = nodes > 0 && lookback <= MOST_LOOKBACK && existsSync(`${base}.offsets`);
  const jobBits = (8 * context.buffers.chunkBytes) / TEXT_BYTES_A_BYTE;
  let edges = 0;
  try {
    // Every list takes a bit at least, so a huge count in the properties of a small file is caught at once.
    if (8 * statSync(path).size < nodes)
      throw new StreamError(`it is too short for the ${counted(nodes, 'node')} that its properties declare`);
    const jobs = inParallel ? offsetJobs(whole, `${base}.offsets`, lookback, jobBits) : [whole];
    for await (const result of context.parse(jobs)) edges += result.edges;
  } catch (error) {
    throw blameInput(error, path);
  }
  if (edges !== arcs && !context.isPreview)
    throw new InputError(
      `it holds ${counted(edges, 'arc')}, but its properties declare ${counted(arcs, 'arc')}`,
      path,
    );
  return {
    report: { name: path, format: 'bvgraph', directed: true, lines: nodes, edges, badLines: 0 },
    notices: [],
    nodes: { first: 0, count: nodes },
  };
}
