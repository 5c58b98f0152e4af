/** The stages of a build that reorder its nodes: a draft tree in key order, the search or bisection, and new positions. */
import { firstHalf, LEAF_NODES } from '../order/bisection.js';
import { buildTree } from './build-tree.js';
import type { Layout } from './derive-sections.js';
import type { NumberedNodes } from './number-own-keys.js';
import type { Runner } from './runner.js';
import type { NodeStretch } from './steps/reorder.js';
import type { Run } from './steps/sort-edges.js';
import type { JoinedTree } from './steps/subtrees.js';

/** Rounds that split every stretch once, until there are more stretches than workers; one last round does the rest. */
export function bisectionRounds(parallelism: number): number {
  return parallelism === 1 ? 1 : Math.ceil(Math.log2(parallelism)) + 3;
}

async function bisectInRounds(
  runner: Runner,
  tree: JoinedTree,
  { shape, directed }: Layout,
): Promise<NodeStretch[]> {
  const rounds = bisectionRounds(runner.budget.parallelism);
  let stretches: NodeStretch[] = [{ start: 0, length: shape.rows }];
  for (let round = 1; round <= rounds; round++) {
    const orders = await runner.stage(
      { stage: `order-${round}`, total: shape.rows, unit: 'nodes' },
      stretches.map((stretch) => ({
        step: 'bisectNodes' as const,
        job: { tree, directed, stretch, levels: round < rounds ? 1 : Infinity },
      })),
    );
    stretches = orders.flatMap((blob) => {
      const length = blob.bytes / 4;
      if (length <= LEAF_NODES || round === rounds) return [{ blob, start: 0, length }];
      return [
        { blob, start: 0, length: firstHalf(length) },
        { blob, start: firstHalf(length), length: length - firstHalf(length) },
      ];
    });
  }
  return stretches;
}

/** The same edges, as segments with a numbering that gives the new positions. */
export async function reorderNodes(
  runner: Runner,
  numbered: NumberedNodes,
  runs: readonly Run[],
  layout: Layout,
  { order, adopt }: { order: 'bfs' | 'bisection'; adopt: boolean },
): Promise<NumberedNodes> {
  const { nodes, keys } = numbered;
  const duplicates = layout.duplicates === 'error' ? 'error' : 'sum';
  const { joined: tree } = await buildTree(
    runner,
    runs,
    keys,
    { ...layout, weighted: false, countLevels: 0, duplicates },
    'draft-',
  );
  const stretches =
    order === 'bisection'
      ? await bisectInRounds(runner, tree, layout)
      : (
          await runner.stage({ stage: 'order-1', total: 1, unit: 'steps' }, [
            { step: 'orderBreadthFirst', job: { tree } },
          ])
        ).map((blob) => ({ blob, start: 0, length: nodes }));
  const [renumbered] = await runner.stage({ stage: 'renumber', total: 1, unit: 'steps' }, [
    { step: 'renumber', job: { stretches, keys, adopt } },
  ]);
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
