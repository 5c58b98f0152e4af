/** The stages of a build that reorder its nodes: a draft matrix in key order, the search or bisection, and new positions. */
import type { MatrixSpec } from '../matrix-spec.js';
import { firstHalf, LEAF_NODES } from '../node-order/bisection.js';
import { bisectionRounds } from '../stages.js';
import { bisectNodes, orderBreadthFirst, renumber, type NodePart } from '../steps/reorder.js';
import type { Run } from '../steps/sort-edges.js';
import type { StoredSections } from '../store/sections.js';
import { buildPages } from './build-pages.js';
import type { NumberedNodes } from './number-own-keys.js';
import { alone, inStage, taskOf, type Planning, type Resources } from './planning.js';
import { splitRuns } from './split-edges.js';

function* bisectInRounds(
  resources: Resources,
  matrix: StoredSections,
  { shape, directed }: MatrixSpec,
): Planning<NodePart[]> {
  const rounds = bisectionRounds(resources.budget.parallelism);
  let parts: NodePart[] = [{ start: 0, length: shape.rows }];
  for (let round = 1; round <= rounds; round++) {
    const sequences = yield* inStage(
      'order',
      parts.map((part) =>
        taskOf(bisectNodes, { matrix, directed, part, levels: round < rounds ? 1 : Infinity }),
      ),
      shape.rows,
      round,
    );
    parts = sequences.flatMap((blob) => {
      const length = blob.bytes / 4;
      if (length <= LEAF_NODES || round === rounds) return [{ blob, start: 0, length }];
      return [
        { blob, start: 0, length: firstHalf(length) },
        { blob, start: firstHalf(length), length: length - firstHalf(length) },
      ];
    });
  }
  return parts;
}

/** The same edges, as segments with a numbering that gives the new positions. */
export function* reorderNodes(
  resources: Resources,
  numbered: NumberedNodes,
  runs: readonly Run[],
  spec: MatrixSpec,
  { order, adopt }: { order: 'bfs' | 'bisection'; adopt: boolean },
): Planning<NumberedNodes> {
  const { nodes, keys } = numbered;
  const duplicates = spec.duplicates === 'error' ? 'error' : 'sum';
  const draft = { ...spec, layout: 'mixed', weighted: false, countLevels: 0, duplicates } as const;
  const pieces = yield* splitRuns(resources, runs, keys, draft, 'draft-');
  const { sections: matrix } = yield* buildPages(resources, pieces, draft, 'draft-');
  const parts =
    order === 'bisection'
      ? yield* bisectInRounds(resources, matrix, spec)
      : (yield* inStage('order', [taskOf(orderBreadthFirst, { matrix })], nodes, 1)).map((blob) => ({
          blob,
          start: 0,
          length: nodes,
        }));
  const renumbered = yield* alone('renumber', renumber, {
    parts,
    nodes,
    keys,
    adopt,
    pageSizes: spec.pageSizes,
  });
  return {
    ...numbered,
    keys: renumbered.keys,
    keyType: adopt ? 'integer' : numbered.keyType,

    numbering: { kind: 'labels', name: 'the new order', positions: renumbered.positions },
    segments: runs.map(({ edges, cells, weights }) => ({
      role: 'edges',
      edges,
      ends: cells,
      weights,
      largestId: nodes - 1,
      undirectedEdges: 0,
    })),
  };
}
