/** The nodes and edges of each kind of network picture. */
import { counted, grouped } from '@k2graph/base';
import type { Attribute } from '@k2graph/formats';
import type { Network } from '@k2graph/graph';
import { keyLabel, nameColumnOf, withoutMiddle } from '../shared/labels.js';
import { blocksQuery } from '../shared/page-queries.js';
import { ask, type Info } from './api.js';
import type { DrawnNetwork } from './network-drawing.js';
import { findNode } from './node-links.js';
import { selectionNow } from './selectors.js';
import { conditions, listIn, state } from './state.js';

export interface Described extends DrawnNetwork {
  readonly caption: string;
}

const [NODES_A_CENTER, MOST_NODES] = [150, 600];
const [HOSTS, HOSTS_A_CENTER] = [40, 20];
const MOST_LABEL = 40;

/** What can give the nodes their colour or size. The first is the usual size. */
export function columnsFor({ attributes = [], directed, hasHosts }: Info): Attribute[] {
  if (state.network === 'hosts')
    return ['links', 'linksIn', 'linksOut'].map((name) => ({ name, type: 'number' }));
  const degrees = ['degree', ...(directed ? ['inDegree', 'outDegree'] : [])].map((name) => ({
    name,
    type: 'integer' as const,
  }));
  const own = [...degrees, ...(hasHosts ? [{ name: 'host', type: 'text' as const }] : [])];
  const isTaken = (name: string): boolean =>
    ['key', 'host', 'inDegree', 'outDegree'].includes(name) || name.startsWith('attribute:');
  const stored = attributes.map(({ name, type }) => ({
    name: isTaken(name) ? `attribute:${name}` : name,
    type,
  }));
  return [...own.filter(({ name }) => !stored.some((other) => other.name === name)), ...stored];
}

function merged(parts: readonly Network[], info: Info): DrawnNetwork {
  const nameColumn = nameColumnOf(info.attributes) ?? 'key';
  const rows = new Map(
    parts.flatMap(({ nodes }) => nodes.map((row) => [String(row.key), row] as const)).reverse(),
  );
  const edges = new Map(
    parts.flatMap((part) =>
      part.edges.map((edge) => [JSON.stringify([edge.source, edge.target]), edge] as const),
    ),
  );
  return {
    nodes: Array.from(rows, ([key, values]) => ({
      key,
      values,
      label: shortLabel(String(values[nameColumn] || key)),
    })),
    edges: Array.from(edges.values(), ({ source, target, weight }) => ({
      source: String(source),
      target: String(target),
      weight,
    })),
    directed: info.directed,
  };
}

/** URLs differ at their ends. */
const shortLabel = (text: string): string =>
  withoutMiddle(keyLabel(text, 4096), MOST_LABEL, Math.floor(MOST_LABEL / 3), MOST_LABEL / 2);

const sizeText = (shown: number, total: number): string =>
  shown < total
    ? `The ${grouped(shown)} best-connected of ${counted(total, 'node')}`
    : counted(total, 'node');

/** The nodes whose neighbours are drawn. */
export const centersNow = (): string[] =>
  state.around === undefined && state.network === 'node' && state.node !== undefined
    ? [state.node]
    : listIn(state.around);

async function ofNodes(info: Info): Promise<Described | undefined> {
  const centers = (await Promise.all(centersNow().map(findNode))).flatMap((found) => found?.fullKey ?? []);
  const columns = ['key', ...columnsFor(info).map(({ name }) => name)];
  const top = Math.min(MOST_NODES, NODES_A_CENTER * centers.length);
  const parts = await Promise.all([
    ...(state.network === 'selection' ? [ask({ query: 'network', columns, ...selectionNow(info) })] : []),
    ...(centers.length > 0 ? [ask({ query: 'network', centers, top, columns, ...conditions() })] : []),
  ]);
  if (parts.length === 0) return undefined;
  const network = merged(parts, info);
  const [{ nodes, total }] = parts;
  const added = network.nodes.length - nodes.length;
  return {
    ...network,
    caption: `${sizeText(nodes.length, total)}${added > 0 ? ` and ${grouped(added)} added` : ''}, with ${counted(network.edges.length, 'edge')}`,
  };
}

async function ofHosts({ directed }: Info): Promise<Described> {
  const query = { ...blocksQuery(false), ...conditions() };
  const largest = await ask(query);
  const sizes = new Map<string, number>();
  for (const { from, to, edges } of largest)
    for (const host of new Set([from, to].map(String))) sizes.set(host, (sizes.get(host) ?? 0) + edges);
  const chosen = [...sizes]
    .sort((a, b) => b[1] - a[1])
    .slice(0, HOSTS)
    .map(([host]) => host);
  const near = await Promise.all(
    centersNow().flatMap((host) =>
      [{ from: { host } }, { to: { host } }].map((end) => ask({ ...query, ...end, top: HOSTS_A_CENTER })),
    ),
  );
  const hosts = [...new Set([...chosen, ...near.flat().flatMap(({ from, to }) => [from, to].map(String))])];
  const isAll = largest.length < query.top;
  // Past the largest blocks, those among these hosts have to be counted.
  const blocks = isAll
    ? largest
    : await ask({ ...query, top: 2 * query.top, within: hosts.map((host) => ({ host })) });
  const edges = blocks
    .map(({ from, to, edges: weight }) => ({ source: from, target: to, weight }))
    .filter(({ source, target }) => source !== target && hosts.includes(source) && hosts.includes(target));
  const linksAt = (end: 'source' | 'target', host: string): number =>
    edges.reduce((sum, edge) => sum + (edge[end] === host ? edge.weight : 0), 0);
  return {
    nodes: hosts.map((key) => ({
      key,
      label: shortLabel(key),
      values: { links: sizes.get(key), linksIn: linksAt('target', key), linksOut: linksAt('source', key) },
    })),
    edges,
    directed,
    caption: `${hosts.length < sizes.size ? `${grouped(hosts.length)} of ${isAll ? '' : 'at least '}` : ''}${counted(sizes.size, 'host')}, by their links`,
  };
}

/** Undefined where no node is open to draw around. */
export function networkNow(info: Info): Promise<Described | undefined> {
  if (state.network === 'hosts') return ofHosts(info);
  if (state.network === 'node' || state.network === 'selection') return ofNodes(info);
  throw new Error('The address names a network that is not node, selection or hosts.');
}
