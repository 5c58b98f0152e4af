/** Nodes by their names, and as buttons that open them. */
import type { Key } from '@k2graph/graph';
import { nameColumnOf } from '../shared/labels.js';
import { ask, type Info } from './api.js';
import { byId, keyButton, make } from './dom.js';
import { reveal } from './panel.js';
import { update } from './state.js';

/** The name or label of each of some nodes, if it has one. */
export async function namesOf(
  keys: readonly Key[],
  { attributes }: Info,
  signal?: AbortSignal,
): Promise<(key: Key) => string | undefined> {
  const column = nameColumnOf(attributes);
  const rows =
    column === undefined || keys.length === 0
      ? []
      : await ask({ query: 'rows', select: { keys }, columns: ['key', column] }, signal);
  const names = new Map(rows.map((found) => [String(found.key), String(found[column ?? ''] ?? '')]));
  return (key) => names.get(String(key)) || undefined;
}

export const withName = (key: Key, name?: string): string =>
  name === undefined || name === String(key) ? String(key) : `${name} (${key})`;

/** With `isMatch`, the search that found it stays. */
export function nodeButton(key: Key, name?: string, isMatch: boolean = false): HTMLElement {
  return keyButton(withName(key, name), () => {
    update({ node: String(key), around: undefined, ...(!isMatch && { find: undefined }) });
    // The button may be about to go, and would take the keyboard's place with it.
    byId('node', HTMLElement).focus({ preventScroll: true });
    reveal('node');
  });
}

/** Opens a kind of network, which on a phone lies under the matrix, or closes it. */
export function showNetwork(network?: string): void {
  update({ network, around: undefined });
  byId('network-pane', HTMLElement).scrollIntoView({ block: 'nearest' });
}

export async function nodeButtons(
  keys: readonly Key[],
  info: Info,
  areMatches?: boolean,
): Promise<HTMLElement[]> {
  const nameOf = await namesOf(keys, info);
  return keys.map((key) => nodeButton(key, nameOf(key), areMatches));
}

export const keyList = (buttons: readonly HTMLElement[]): HTMLElement =>
  make('ol', {}, ...buttons.map((button) => make('li', {}, button)));

/** Undefined if no node has that key. A bare id of a bipartite graph would mean a row as a source and a column as a target. */
export async function findNode(key: string): Promise<{ position: number; fullKey: string } | undefined> {
  const position = (await ask({ query: 'positions', from: { keys: [key] } })).from?.at(0)?.[0];
  return position === undefined
    ? undefined
    : { position, fullKey: String((await ask({ query: 'keys', positions: [position] }))[0]) };
}
