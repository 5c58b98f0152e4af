/** The network picture beside the matrix. */
import type { Attribute } from '@k2graph/formats';
import { nameColumnOf } from '../shared/labels.js';
import type { Info } from './api.js';
import { byId, keyText, make, note, type Content } from './dom.js';
import { Panel, reveal } from './panel.js';
import type { Drawing, Reactions } from './network-drawing.js';
import type * as Drawer from './network-drawing.js';
import { centersNow, columnsFor, networkNow, type Described } from './network-sources.js';
import { showNetwork, withName } from './node-links.js';
import { asList, CONDITIONS, state, update, watch } from './state.js';

let failures = 0;

/** A browser remembers a module that failed to load, so another try needs another address. */
const loadDrawer = (): Promise<typeof Drawer> =>
  (
    import(new URL(`network.js${failures > 0 ? `?${failures}` : ''}`, import.meta.url).href) as Promise<
      typeof Drawer
    >
  ).catch(() => {
    failures++;
    throw new Error('network.js did not load.');
  });

function reactionsTo({ nodes }: Described, info: Info): Reactions {
  const [areHosts, nameColumn] = [state.network === 'hosts', nameColumnOf(info.attributes) ?? ''];
  const kind = areHosts ? 'host' : 'key';
  return {
    open(key): void {
      // The picture stays as it is, though another node is open.
      update(
        areHosts
          ? { from: `host:${key}`, to: undefined }
          : { node: key, find: undefined, around: asList(centersNow()) },
      );
      reveal(areHosts ? 'selection' : 'node', true);
    },
    expand: (key) => update({ around: asList([...centersNow(), key]) }),
    openEdge(source, target): void {
      // In a picture of the selection, that would leave one edge.
      const pinned = state.network === 'selection' && { network: 'node', around: asList([source, target]) };
      update({ from: `${kind}:${source}`, to: `${kind}:${target}`, ...pinned });
      reveal('selection', true);
    },
    point(key): void {
      const name = nodes.find((node) => node.key === key)?.values[nameColumn];
      byId('network-readout', HTMLElement).textContent =
        key === undefined ? '' : keyText(withName(key, typeof name === 'string' ? name : undefined));
    },
  };
}

export function startNetworkPanel(info: Info): void {
  const [container, kind] = [byId('network', HTMLElement), byId('network-kind', HTMLSelectElement)];
  const [color, size] = [byId('network-color', HTMLSelectElement), byId('network-size', HTMLSelectElement)];
  const [toggle, status] = [
    byId('network-toggle', HTMLElement),
    new Panel(byId('network-status', HTMLElement), 'Loading…'),
  ];
  if (info.hasHosts) kind.append(make('option', { value: 'hosts' }, 'Largest hosts'));
  const suited = (): string =>
    state.node !== undefined
      ? 'node'
      : info.hasHosts && (state.from ?? state.to) === undefined
        ? 'hosts'
        : 'selection';
  toggle.onclick = (): void => showNetwork(state.network === undefined ? suited() : undefined);
  kind.onchange = (): void => update({ network: kind.value, around: undefined });
  color.onchange = (): void => update({ color: color.value || undefined });
  size.onchange = (): void => update({ size: size.value });

  let drawing: Drawing | undefined;
  const restyle = (): void => {
    const columns = columnsFor(info);
    const amounts = columns.filter(({ type }) => type === 'integer' || type === 'number');
    const [colouring, sizing] = [
      columns.find(({ name }) => name === state.color),
      amounts.find(({ name }) => name === state.size) ?? amounts[0],
    ];
    const offer = (menu: HTMLSelectElement, all: readonly Attribute[], chosen?: Attribute): void =>
      menu.replaceChildren(
        ...all.map(({ name }) =>
          make('option', { value: name, selected: name === (chosen?.name ?? '') }, keyText(name) || 'none'),
        ),
      );
    offer(color, [{ name: '', type: 'text' }, ...columns], colouring);
    offer(size, amounts, sizing);
    const entries = drawing?.style(colouring, sizing, state.node)?.entries ?? [];
    byId('network-legend', HTMLElement).replaceChildren(
      ...entries.map(({ fill = '', label }) => {
        const swatch = make('i');
        swatch.style.background = fill;
        return make('span', {}, swatch, label);
      }),
    );
  };
  let drawn: string | undefined;
  const redraw = async (subject: string, isLatest: () => boolean): Promise<Content[]> => {
    drawing?.close();
    [drawing, drawn] = [undefined, undefined];
    byId('network-readout', HTMLElement).textContent = container.ariaLabel = '';
    restyle();
    if (state.network === undefined) return [];
    const [network, { draw }] = await Promise.all([networkNow(info), loadDrawer()]);
    if (!isLatest()) return [];
    if (!network) return [note('Open a node to see its neighbourhood.')];
    if (network.nodes.length === 0) return [note('There is nothing to draw.')];
    if (!make('canvas').getContext('webgl'))
      throw new Error('The network picture needs WebGL, which this browser has turned off.');
    [drawing, drawn] = [draw(container, network, reactionsTo(network, info)), subject];
    container.ariaLabel = network.nodes.map(({ label }) => label).join(', ');
    restyle();
    return [note(`${network.caption}. A click opens one, and a double click adds its neighbours.`)];
  };
  watch(['network', 'around', 'node', 'from', 'to', 'color', 'size', ...CONDITIONS], () => {
    const { network, from, to, since, until, where } = state;
    byId('network-pane', HTMLElement).hidden = network === undefined;
    toggle.ariaPressed = String(network !== undefined);
    kind.value = network ?? '';
    const subject = JSON.stringify([
      network,
      centersNow(),
      network === 'selection' && [from, to],
      since,
      until,
      where,
    ]);
    if (subject === drawn) restyle();
    else status.load((isLatest) => redraw(subject, isLatest));
  });
}
