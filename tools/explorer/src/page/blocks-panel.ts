import type { BlockPair } from '@k2graph/graph/blocks';
import { HOST_BLOCKS } from '../shared/page-queries.js';
import { ask, type Info } from './api.js';
import { byId, keyButton, keyText, make, note, numberText, Panel, row, table } from './dom.js';
import type { MatrixMap } from './matrix-map.js';
import { zoomToSelection } from './selection-panel.js';
import { update } from './state.js';

const SHOWN = 20;

export function startBlocksPanel(map: MatrixMap, info: Info): void {
  const rowOf = ({ from, to, edges }: BlockPair): HTMLElement =>
    Object.assign(row(keyButton(from), keyText(to), numberText(edges)), {
      onclick(): void {
        update({ from: `host:${from}`, to: `host:${to}` });
        byId('selection-form', HTMLElement).scrollIntoView({ block: 'nearest' });
        void zoomToSelection(map, info);
      },
    });

  new Panel(byId('blocks', HTMLElement), 'Counting the links between all hosts…').load(async () => {
    if (info.keys !== 'text')
      return [
        note('The keys are numbers, so there are no hosts. Build with --labels to give nodes their URLs.'),
      ];
    if (!info.sortedKeys)
      return [note('The nodes are not in key order, so a host is not a block of the matrix.')];
    const pairs = await ask(HOST_BLOCKS);
    if (pairs.length === 0) return [note('No edge joins two keys with hosts.')];
    const [across, list] = [make('input', { type: 'checkbox' }), make('div')];
    const fill = (): void => {
      const shown = pairs.filter(({ from, to }) => !across.checked || from !== to).slice(0, SHOWN);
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
