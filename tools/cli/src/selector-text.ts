/** Selectors as they are typed after a flag, or listed in a file. */
import { readFileSync } from 'node:fs';
import { causeOf, InputError, quote, UsageError } from '@k2graph/base';
import { parseConditions, type Graph, type Selector } from '@k2graph/graph';
import { decodeKey } from '@k2graph/succinct';

const KIND_AND_VALUE = /^(key|prefix|host|domain):(.*)$/s;

/** As the commands print some keys. */
const QUOTED = /^".*"$/s;

function selectorOfKind(kind: string, value: string): Selector {
  if (kind === 'key') return { keys: [value] };
  return kind === 'prefix' ? { prefix: value } : kind === 'host' ? { host: value } : { domain: value };
}

export function typedSelector(flag: string, text: string, otherKinds: string = ''): Selector {
  const [, kind, value] = KIND_AND_VALUE.exec(text) ?? ([] as undefined[]);
  if (kind === undefined || value === undefined)
    throw new UsageError(
      `${flag} takes ${otherKinds}key:, prefix:, host: or domain: and then a value, found ${quote(text)}`,
    );
  return selectorOfKind(kind, value);
}

/** `[KIND:]PATH`, as a flag names a list. */
export function listFileOf(given: string): { readonly kind?: string; readonly path: string } {
  const [, kind, path = given] = KIND_AND_VALUE.exec(given) ?? ([] as undefined[]);
  return { kind, path };
}

/** A selection may be looked up in two indexes. */
let standardInput: Buffer | undefined;

export interface ListedSelector {
  readonly selector: Selector;
  readonly path: string;
  readonly line: number;
}

/** A line is a key, or KIND:VALUE if the graph has no such key. In the file KIND:PATH, each line is a value of that kind. */
export function listedSelectors(graph: Graph, given: string): ListedSelector[] {
  const { kind, path } = listFileOf(given);
  let bytes: Buffer;
  try {
    bytes = path === '-' ? (standardInput ??= readFileSync(0)) : readFileSync(path);
  } catch (error) {
    throw new InputError(causeOf(error), path);
  }
  if (bytes.includes(0))
    throw new InputError('expected lines of UTF-8 text, neither compressed nor UTF-16', path);
  const selectorOf = (text: string): Selector => {
    if (kind !== undefined && kind !== 'key')
      return selectorOfKind(kind, /^(host|domain)$/.test(kind) ? text.trim() : text);
    if (!((kind === undefined && KIND_AND_VALUE.test(text)) || QUOTED.test(text)) || graph.hasNode(text))
      return { keys: [text] };
    return QUOTED.test(text)
      ? { keys: [text.slice(1, -1).replaceAll('""', '"')] }
      : typedSelector(path, text);
  };
  const seen = new Set<string>();
  return decodeKey(bytes)
    .replace(/^\ufeff/, '')
    .split(/\r\n|\r|\n/)
    .flatMap((text, at) =>
      text.trim() === '' || seen.size === seen.add(text).size
        ? []
        : { selector: selectorOf(text), path, line: at + 1 },
    );
}

export const whereSelector = (flag: string, conditions: readonly string[]): Selector => ({
  all: parseConditions(flag, conditions).map(({ where, isDenied }) =>
    isDenied ? { not: { where } } : { where },
  ),
});
