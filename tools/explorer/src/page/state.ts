/** All that the page shows, kept in the fragment of its address so that a view can be shared. */
import type { Conditions } from '../shared/page-queries.js';

/** These narrow every query. */
export const CONDITIONS = ['since', 'until', 'where'] as const;
const FIELDS = [
  'view',
  'weights',
  'from',
  'to',
  'node',
  'find',
  ...CONDITIONS,
  'across',
  'network',
  'around',
  'color',
  'size',
] as const;

type Field = (typeof FIELDS)[number];
type State = Partial<Record<Field, string>>;

/** JSON's escapes carry the bytes of a key that are not UTF-8, which an address would lose. */
function decoded(text: string): string {
  try {
    return JSON.parse(`"${text}"`) as string;
  } catch {
    return text;
  }
}

function readAddress(): State {
  const given = [...new URLSearchParams(location.hash.slice(1))];
  return Object.fromEntries(given.map(([field, text]) => [field, decoded(text)]));
}

function address(): string {
  const pairs = FIELDS.flatMap((field) =>
    state[field] === undefined
      ? []
      : `${field}=${encodeURIComponent(JSON.stringify(state[field]).slice(1, -1))}`,
  );
  return `#${pairs.join('&').replace(/%(2C|2F|3A)/g, decodeURIComponent)}`;
}

/** A field that holds several texts has a line break between them, and its own are escaped. */
export const listIn = (field?: string): string[] => field?.split('\n').map(decoded) ?? [];
export const asList = (texts: readonly string[]): string | undefined =>
  [...new Set(texts)].map((text) => JSON.stringify(text).slice(1, -1)).join('\n') || undefined;

const watchers: [fields: readonly Field[], react: () => void][] = [];
let saving: number | undefined;
export let state = readAddress();

export const conditions = (): Conditions => ({
  since: state.since,
  until: state.until,
  edgeWhere: state.where ? listIn(state.where) : undefined,
});

export const hasConditions = (): boolean => CONDITIONS.some((field) => state[field] !== undefined);

/** How far the visitor has paged through each list, and has scrolled. It is kept in the history, and not in the address. */
interface Places {
  readonly offsets: Partial<Record<string, number>>;
  readonly scrolled?: readonly [page: number, side: number];
}

const savedPlaces = (): Places => ({ offsets: {}, ...(history.state as Partial<Places> | null) });
export let places = savedPlaces();

export function save(): void {
  clearTimeout(saving);
  const scrolled = [scrollY, document.querySelector('aside')?.scrollTop ?? 0];
  history.replaceState({ offsets: places.offsets, scrolled }, '', address());
}

function become(next: State, again: readonly string[] = []): void {
  const last = state;
  state = next;
  for (const [fields, react] of watchers)
    if (fields.some((field) => last[field] !== next[field] || again.includes(field))) react();
}

/** Adds an entry to the history. What is set is asked again even if it stays, since it may have failed. */
export function update(changes: State): void {
  save();
  const before = address();
  become(
    { ...state, ...changes },
    Object.keys(changes).filter((field) => changes[field as Field] !== undefined),
  );
  if (address() !== before) history.pushState({ offsets: places.offsets }, '', address());
}

/** A move of the map replaces the entry, and not at once: browsers refuse to have the address changed at every frame. */
export function move(view: string): void {
  become({ ...state, view });
  clearTimeout(saving);
  saving = window.setTimeout(save, 100);
}

/** Calls `react` now, and whenever one of the fields changes. */
export function watch(fields: readonly Field[], react: () => void): void {
  watchers.push([fields, react]);
  react();
}

addEventListener('popstate', () => {
  clearTimeout(saving);
  places = savedPlaces();
  become(readAddress());
});
