/** The stages of a build that reorder its nodes: a draft tree in key order, the search or bisection, and new positions. */
import { firstHalf, LEAF_NODES } from '../node-order/bisection.js';
import { bisectionRounds } from '../stages.js';
import { bisectNodes, orderBreadthFirst, renumber, type NodePart } from '../steps/reorder.js';
import type { Run } from '../steps/sort-edges.js';
import type { JoinedTree } from '../steps/subtrees.js';
import { buildTree } from './build-tree.js';
import type { MatrixSpec } from './matrix-spec.js';
import type { NumberedNodes } from './number-own-keys.js';
import { alone, inStage, taskOf, type Planning, type Resources } from './planning.js';

function* bisectInRounds(
  resources: Resources,
  tree: JoinedTree,
  { shape, directed }: MatrixSpec,
): Planning<NodePart[]> {
  const rounds = bisectionRounds(resources.budget.parallelism);
  let parts: NodePart[] = [{ start: 0, length: shape.rows }];
  for (let round = 1; round <= rounds; round++) {
    const sequences = yield* inStage(
      'order',
      parts.map((part) =>
        taskOf(bisectNodes, { tree, directed, part, levels: round < rounds ? 1 : Infinity }),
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
  const { joined: tree } = yield* buildTree(
    resources,
    runs,
    keys,
    { ...spec, weighted: false, countLevels: 0, duplicates },
    'draft-',
  );
  const parts =
    order === 'bisection'
      ? yield* bisectInRounds(resources, tree, spec)
      : (yield* inStage('order', [taskOf(orderBreadthFirst, { tree })], nodes, 1)).map((blob) => ({
          blob,
          start: 0,
          length: nodes,
        }));
  const renumbered = yield* alone('renumber', renumber, { parts, keys, adopt });
  return {
    ...numbered,
    keys: renumbered.keys,
    keyType: adopt ? 'integer' : numbered.keyType,
    hosts: undefined,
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
