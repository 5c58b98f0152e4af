/** All that the page shows, kept in the fragment of its address so that a view can be shared. */
const FIELDS = ['view', 'weights', 'from', 'to', 'node'] as const;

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

const watchers: [fields: readonly Field[], react: () => void][] = [];
let saving: number | undefined;
export let state = readAddress();

function become(next: State): void {
  const last = state;
  state = next;
  for (const [fields, react] of watchers) if (fields.some((field) => last[field] !== next[field])) react();
}

/** A move of the map replaces the entry in the history, and any other change adds one. */
export function update(changes: State): void {
  become({ ...state, ...changes });
  clearTimeout(saving);
  // Browsers refuse to have the address changed at every frame.
  if (Object.keys(changes).join() === 'view')
    saving = window.setTimeout(() => history.replaceState(null, '', address()), 100);
  else history.pushState(null, '', address());
}

/** Calls `react` now, and whenever one of the fields changes. */
export function watch(fields: readonly Field[], react: () => void): void {
  watchers.push([fields, react]);
  react();
}

addEventListener('popstate', () => {
  clearTimeout(saving);
  become(readAddress());
});
