import { counted } from '@k2graph/base';
import type { EdgeSelection } from '@k2graph/graph';
import { ask, type Info } from './api.js';
import { byId, make, note, numberText, type Content } from './dom.js';
import { Panel } from './panel.js';
import { downloadControls } from './download.js';
import { hullOf, type Mark, type MatrixMap } from './matrix-map.js';
import { heaviestEdges, recordList } from './edge-lists.js';
import {
  commandLine,
  ENDS,
  KINDS,
  kindsFor,
  parseEnd,
  meantValue,
  selectionNow,
  type Kind,
} from './selectors.js';
import { CONDITIONS, state, update, watch } from './state.js';

const HEAVIEST = 5;

async function markOf({ from: sources, to: targets }: EdgeSelection, { nodes }: Info): Promise<Mark> {
  const { from = [[0, nodes]], to = [[0, nodes]] } = await ask({
    query: 'positions',
    from: sources,
    to: targets,
  });
  return { rows: from, columns: to };
}

/** The panel shows why a selection cannot be found, so this stays quiet. */
export async function zoomToSelection(map: MatrixMap, info: Info): Promise<void> {
  const mark = await Promise.resolve()
    .then(() => markOf(selectionNow(info), info))
    .catch(() => undefined);
  if (mark && mark.rows.length > 0 && mark.columns.length > 0)
    map.viewport.show(hullOf(mark.columns), hullOf(mark.rows));
}

async function weightsOf(
  selection: EdgeSelection,
  count: number,
  info: Info,
  command: (...words: string[]) => HTMLElement,
): Promise<Content[]> {
  const sum = await ask({ query: 'sum', ...selection }).then(
    numberText,
    (error: unknown) => (error as Error).message,
  );
  return [
    make('h3', {}, 'Sum of weights'),
    make('p', { id: 'sum' }, sum),
    command('sum'),
    ...heaviestEdges(selection, count, HEAVIEST, info),
    command('top', '-k', String(HEAVIEST)),
  ];
}

function noMatch(end: (typeof ENDS)[number]): HTMLElement {
  const lacksScheme = /^prefix:(?!.*:\/\/)/.test(state[end] ?? '');
  const advice = lacksScheme ? ' A prefix of a URL starts with its scheme, such as http://.' : '';
  return note(`No node matches “${end === 'from' ? 'From' : 'To'}”.${advice}`);
}

async function selectionDetails(map: MatrixMap, info: Info, isLatest: () => boolean): Promise<Content[]> {
  map.mark('selection');
  if (state.from === undefined && state.to === undefined)
    return [note('Fill in either end, or Shift-drag a rectangle on the map. An empty end means all nodes.')];
  const [ends, selection] = [state, selectionNow(info)];
  const command = (...words: string[]): HTMLElement =>
    make(
      'code',
      {},
      // A line may break between words, and not at a flag's hyphens.
      ...commandLine(words, info, ends)
        .split(/( )/)
        .map((word) => (word.startsWith('-') ? make('span', {}, word) : word)),
    );
  const [count, mark, records] = await Promise.all([
    ask({ query: 'count', ...selection }),
    markOf(selection, info),
    info.records && ask({ query: 'count', records: true, ...selection }),
  ]);
  if (isLatest() && (selection.from ?? selection.to)) map.mark('selection', mark);
  const [sources, targets] = [mark.rows, mark.columns].map((ranges) =>
    ranges.reduce((sum, [start, end]) => sum + end - start, 0),
  );
  return [
    make('p', { id: 'count', className: 'amount' }, counted(count, 'edge')),
    note(`from ${counted(sources, 'node')} to ${counted(targets, 'node')}`),
    ...(sources === 0 || targets === 0 ? [noMatch(sources === 0 ? 'from' : 'to')] : []),
    command('count'),
    ...(count > 0
      ? downloadControls(selection, records ?? count, info, command('export', '-o', 'edges.csv'))
      : []),
    ...(records
      ? [...recordList(selection, records, sources === 1 && targets === 1, info), command('records')]
      : []),
    ...(info.weighted && count > 0 ? await weightsOf(selection, count, info, command) : []),
  ];
}

export function startSelectionPanel(map: MatrixMap, info: Info): void {
  const fields = ENDS.map((end) => {
    const [kind, value] = [byId(`${end}-kind`, HTMLSelectElement), byId(end, HTMLInputElement)];
    kind.append(...kindsFor(info).map((name) => make('option', { value: name }, KINDS[name].label)));
    const hint = (): string =>
      (value.placeholder = (KINDS as Partial<typeof KINDS>)[kind.value as Kind]?.hint ?? '');
    kind.onchange = hint;
    watch([end], () => {
      const unnamed = state[end] === undefined ? kindsFor(info)[0] : kind.value;
      [kind.value, value.value] = parseEnd(state[end]) ?? [unnamed, ''];
      hint();
    });
    const read = async (): Promise<string> =>
      `${kind.value}:${await meantValue(kind.value, value.value, info)}`;
    return { read, hint };
  });
  const form = byId('selection-form', HTMLFormElement);
  const submit = async (): Promise<void> =>
    update({ from: await fields[0].read(), to: await fields[1].read() });
  form.onsubmit = (event): void => {
    event.preventDefault();
    void submit();
  };
  form.onreset = (): void => {
    update({ from: undefined, to: undefined });
    // The menus are reset only after this event.
    setTimeout(() => fields.forEach(({ hint }) => hint()));
  };
  byId('selection-zoom', HTMLElement).onclick = (): void => {
    void submit().then(() => zoomToSelection(map, info));
  };
  const panel = new Panel(byId('selection', HTMLElement), 'Counting…');
  watch([...ENDS, ...CONDITIONS], () => panel.load((isLatest) => selectionDetails(map, info, isLatest)));
}
