import type { NodeRow } from '@k2graph/graph';
import type { BlockPair } from '@k2graph/graph/blocks';
import { HOST_BLOCKS, SHOWN_ROWS, topNodesQuery } from '../shared/page-queries.js';
import { ask, type Info } from './api.js';
import { byId, keyButton, keyText, make, note, numberText, Panel, row, table, type Content } from './dom.js';
import type { MatrixMap } from './matrix-map.js';
import { heaviestEdges, nodeButton } from './node-links.js';
import { zoomToSelection } from './selection-panel.js';
import { update } from './state.js';

/** For a graph without hosts. */
async function topNodes(info: Info): Promise<Content[]> {
  const query = topNodesQuery(info);
  const [rows, heaviest] = await Promise.all([
    ask(query),
    info.weighted && info.edges > 0 ? heaviestEdges({}, 10, info) : [],
  ]);
  const degreeOf = (node: NodeRow): string => numberText(Number(node[query.sort ?? '']));
  return [
    table(
      ['Node', info.directed ? 'In-degree' : 'Degree'],
      rows.map((node) => row(nodeButton(String(node.key)), degreeOf(node))),
    ),
    ...heaviest,
  ];
}

export function startOverviewPanel(map: MatrixMap, info: Info): void {
  byId('blocks-title', HTMLElement).textContent = info.hasHosts ? 'Largest host-to-host blocks' : 'Top nodes';
  if (!info.hasHosts) {
    new Panel(byId('blocks', HTMLElement), 'Ranking the nodes…').load(() => topNodes(info));
    return;
  }
  const rowOf = ({ from, to, edges }: BlockPair): HTMLElement =>
    Object.assign(row(keyButton(from), keyText(to), numberText(edges)), {
      onclick(): void {
        update({ from: `host:${from}`, to: `host:${to}` });
        byId('selection-form', HTMLElement).scrollIntoView({ block: 'nearest' });
        void zoomToSelection(map, info);
      },
    });

  new Panel(byId('blocks', HTMLElement), 'Counting the links between all hosts…').load(async () => {
    const pairs = await ask(HOST_BLOCKS);
    if (pairs.length === 0) return [note('No edge joins two keys with hosts.')];
    const [across, list] = [make('input', { type: 'checkbox' }), make('div')];
    const fill = (): void => {
      const shown = pairs.filter(({ from, to }) => !across.checked || from !== to).slice(0, SHOWN_ROWS);
      list.replaceChildren(
        shown.length > 0
          ? table(['From', 'To', 'Edges'], shown.map(rowOf))
          : note(`None among the ${numberText(pairs.length)} largest blocks.`),
      );
    };
    across.onchange = fill;
    fill();
    return [make('label', {}, across, ' Only between different hosts'), list];
  });
}
