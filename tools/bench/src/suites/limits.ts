/** Past 2^32 edges, 2^31 positions and 2 GiB. */
import { deepStrictEqual, ok } from 'node:assert';
import { rmSync } from 'node:fs';
import { Readable } from 'node:stream';
import { idLines, Random } from '@k2graph/corpora';
import { BitWriter } from '@k2graph/formats';
import { buildGraph, openGraph, type BuildReport } from '@k2graph/library';
import { figure, megabytes, printTable } from '../report.js';
import { CLI, runMeasured, scratchPath, writeScratch } from '../workspace.js';

/** A band above the diagonal, as a BVGraph whose lists are one interval each. */
async function manyEdges(): Promise<BuildReport> {
  const [rows, degree] = [2 ** 20, 4100];
  const [lists, offsets] = [new BitWriter(), new BitWriter()];
  offsets.gamma(0);
  for (let node = 0; node < rows + degree; node++) {
    const start = lists.bits;
    for (const value of node < rows ? [degree, 1, 0, degree - 4] : [0]) lists.gamma(value);
    offsets.gamma(lists.bits - start);
  }
  for (const [extension, writer] of Object.entries({ graph: lists, offsets })) {
    writer.finish();
    await writeScratch(`band.${extension}`, [writer.out.view()]);
  }
  const properties = await writeScratch('band.properties', [
    `nodes=${rows + degree}\narcs=${rows * degree}\nwindowsize=0\n`,
  ]);
  const report = await buildGraph(properties, scratchPath('band.k2g'));
  const graph = await openGraph(scratchPath('band.k2g'));
  deepStrictEqual(
    [graph.size, graph.countEdges({ from: { range: [1, rows - 1] } })],
    [rows * degree, (rows - 2) * degree],
  );
  deepStrictEqual(
    [graph.outNeighbors(rows - 1).at(-1), graph.inNeighbors(rows).length, graph.inDegree(9000)],
    [rows + degree - 2, degree - 1, degree],
  );
  return report;
}

/** Edges at random among three billion nodes, which compress about as badly as any can. */
async function manyNodes(): Promise<BuildReport> {
  const [nodes, blocks, block] = [3e9, 230, 2 ** 20];
  const pairsOf = (seed: number): Uint32Array => {
    const random = new Random(seed);
    return new Uint32Array(2 * block).map(() => 1 + random.below(nodes));
  };
  function* text(): Iterable<Uint8Array | string> {
    yield `%%MatrixMarket matrix coordinate pattern general\n${nodes} ${nodes} ${blocks * block}\n`;
    for (let seed = 0; seed < blocks; seed++) yield idLines(pairsOf(seed));
  }
  const report = await buildGraph(Readable.from(text()), scratchPath('wide.k2g'), { degrees: false });
  const graph = await openGraph(scratchPath('wide.k2g'));
  const pairs = pairsOf(7);
  for (let at = 0; at < 40; at += 2)
    ok(
      graph.outNeighbors(pairs[at]).includes(pairs[at + 1]) &&
        graph.inNeighbors(pairs[at + 1]).includes(pairs[at]),
    );
  const halves = [{ range: [0, 2 ** 31 + 5] }, { range: [2 ** 31 + 5] }] as const;
  deepStrictEqual(graph.countEdges({ from: halves[0] }) + graph.countEdges({ from: halves[1] }), graph.size);
  ok(report.bytes > 2 ** 31);
  return report;
}

export async function run(): Promise<void> {
  for (const [build, name] of [
    [manyEdges, 'band.k2g'],
    [manyNodes, 'wide.k2g'],
  ] as const) {
    const { nodes, edges, bytes, seconds } = await build();
    const verified = runMeasured(CLI, 'verify', scratchPath(name));
    deepStrictEqual(verified.output, 'ok');
    rmSync(scratchPath(name));
    printTable(
      'Built, queried and verified',
      ['Nodes', 'Edges', 'Index', 'Build', '`verify`'],
      [
        [
          figure(nodes),
          figure(edges),
          megabytes(bytes),
          `${figure(seconds)} s`,
          `${figure(verified.seconds)} s`,
        ],
      ],
    );
  }
}
