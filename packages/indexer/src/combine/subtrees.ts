import type { MatrixWindow } from '@k2graph/graph';
import { Ranges, type K2Tree, type Subtree } from '@k2graph/k2';

/** Cuts trees of one shape into subtrees of up to `most` cells, leaving out those with no cell in the windows. */
export function planSubtrees(
  trees: readonly K2Tree[],
  windows: readonly MatrixWindow[],
  most: number,
): { subtree: Subtree; cells: number }[] {
  const { levels, lastCoordinate } = trees[0].topology;
  const cut = (subtree: Subtree, side: number): { subtree: Subtree; cells: number }[] => {
    const { depth, top, left } = subtree;
    const [rows, columns] = [top, left].map((start) => Ranges.of([[start, start + side]]));
    const counts = trees.map((tree) => tree.count({ rows, columns }));
    const cells = counts.reduce((sum, count) => sum + count);
    const isInside = windows.some(
      (window) => window.rows.covers(top, top + side - 1) && window.columns.covers(left, left + side - 1),
    );
    if (
      cells === 0 ||
      !windows.some(
        (window) => window.rows.meets(top, top + side - 1) && window.columns.meets(left, left + side - 1),
      )
    )
      return [];
    // A subtree that the selection's border cuts is read whole, so it should be small.
    if (depth === levels.length || cells <= (isInside ? most : most / 16)) return [{ subtree, cells }];
    const { k } = levels[depth];
    return Array.from({ length: k * k }, (_, child) =>
      cut(
        {
          depth: depth + 1,
          top: top + (Math.floor(child / k) * side) / k,
          left: left + ((child % k) * side) / k,
        },
        side / k,
      ),
    ).flat();
  };
  return cut({ depth: 0, top: 0, left: 0 }, lastCoordinate + 1);
}
