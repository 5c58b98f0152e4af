import type { BlockPair } from '@k2graph/graph/blocks';
import { blocksQuery, SHOWN_ROWS, topNodesQuery } from '../shared/page-queries.js';
import { ask, askRowCount, type Info } from './api.js';
import { byId, keyButton, keyText, note, numberText, onFirstClick, row, table, type Content } from './dom.js';
import { Panel, reveal } from './panel.js';
import type { MatrixMap } from './matrix-map.js';
import { heaviestEdges } from './edge-lists.js';
import { nodeButtons } from './node-links.js';
import { pagedList } from './paged-list.js';
import { zoomToSelection } from './selection-panel.js';
import { CONDITIONS, conditions, hasConditions, state, update, watch } from './state.js';

/** For a graph without hosts. */
async function topNodes(info: Info): Promise<Content[]> {
  const narrowing = conditions();
  const { nodes, edges } = hasConditions() ? await ask({ query: 'info', ...narrowing }) : info;
  const pageAt = async (offset: number, limit: number): Promise<Content[]> => {
    const query = topNodesQuery(info, offset + limit);
    const rows = await ask({ ...query, offset: offset || undefined, ...narrowing });
    const buttons = await nodeButtons(
      rows.map(({ key }) => String(key)),
      info,
    );
    return [
      table(
        ['Node', info.directed ? 'In-degree' : 'Degree'],
        rows.map((node, at) => row(buttons[at], numberText(Number(node[query.sort ?? ''])))),
      ),
    ];
  };
  return [
    pagedList('top nodes', nodes, SHOWN_ROWS, pageAt),
    ...(info.weighted && edges > 0 ? heaviestEdges(narrowing, edges, 10, info) : []),
  ];
}

async function hostBlocks(map: MatrixMap, info: Info): Promise<Content[]> {
  const [across, narrowing] = [state.across !== undefined, conditions()];
  const query = { ...blocksQuery(across), ...narrowing };
  let pairs = await ask(query);
  const total = pairs.length < query.top ? pairs.length : await askRowCount(query);
  const rowOf = ({ from, to, edges }: BlockPair): HTMLElement =>
    Object.assign(row(keyButton(from), keyText(to), numberText(edges)), {
      onclick: onFirstClick(() => {
        update({ from: `host:${from}`, to: `host:${to}` });
        reveal('selection');
        void zoomToSelection(map, info);
      }),
    });
  const pageAt = async (offset: number, limit: number): Promise<Content[]> => {
    if (offset >= pairs.length)
      pairs = [...pairs, ...(await ask({ ...query, top: offset + query.top, offset: pairs.length }))];
    return [table(['From', 'To', 'Edges'], pairs.slice(offset, offset + limit).map(rowOf))];
  };
  return [
    total > 0 || across
      ? pagedList(`blocks ${across}`, total, SHOWN_ROWS, pageAt)
      : note('No edge joins two keys with hosts.'),
  ];
}

export function startOverviewPanel(map: MatrixMap, info: Info): void {
  const { hasHosts } = info;
  byId('blocks-title', HTMLElement).textContent = hasHosts ? 'Largest host-to-host blocks' : 'Top nodes';
  byId('across-choice', HTMLElement).hidden = !hasHosts;
  const across = byId('across', HTMLInputElement);
  across.onchange = (): void => update({ across: across.checked ? '1' : undefined });
  const panel = new Panel(
    byId('blocks', HTMLElement),
    hasHosts ? 'Counting the links between all hosts…' : 'Ranking the nodes…',
  );
  watch(['across', ...CONDITIONS], () => {
    across.checked = state.across !== undefined;
    panel.load(() => (hasHosts ? hostBlocks(map, info) : topNodes(info)));
  });
}
