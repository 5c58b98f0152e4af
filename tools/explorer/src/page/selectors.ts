/** One end of a selection is `kind:value` in the address, a selector in a query, and a flag on the command line. */
import { shellWord } from '@k2graph/base';
import type { Selector } from '@k2graph/graph';
import type { Info } from './api.js';

export const ENDS = ['from', 'to'] as const;
export type End = (typeof ENDS)[number];

export const KINDS = {
  prefix: { label: 'Prefix', hint: 'the start of keys' },
  host: { label: 'Host', hint: 'www.example.org' },
  domain: { label: 'Domain', hint: 'example.org' },
  range: { label: 'Ids', hint: '100:200' },
  key: { label: 'Key', hint: 'one node' },
  positions: { label: 'Positions', hint: '0:1000' },
};
export type Kind = keyof typeof KINDS;

export function kindsFor({ keys, sortedKeys, hasHosts }: Info): Kind[] {
  const ordered: Kind[] = hasHosts ? ['prefix', 'host', 'domain'] : keys === 'text' ? ['prefix'] : ['range'];
  return [...(sortedKeys ? ordered : []), 'key', 'positions'];
}

/** Undefined for all nodes. */
export function parseEnd(text: string = ''): [kind: Kind, value: string] | undefined {
  const [kind, value] = [text.slice(0, text.indexOf(':')), text.slice(text.indexOf(':') + 1)];
  return Object.hasOwn(KINDS, kind) && value !== '' ? [kind as Kind, value] : undefined;
}

export function selectorOf(text: string | undefined, { nodes }: Info): Selector | undefined {
  const end = parseEnd(text);
  if (!end) return undefined;
  const [kind, value] = end;
  if (kind === 'key') return { keys: [value] };
  if (kind !== 'range' && kind !== 'positions') return { [kind]: value } as Selector;
  const [start, stop] = /^(\d*):(\d*)$/
    .exec(value)
    ?.slice(1)
    .map((bound) => (bound === '' ? null : Number(bound))) ?? [Infinity, 0];
  if ((start ?? 0) > (stop ?? Infinity))
    throw new Error('Write a range as 100:200, which has 100 and stops before 200.');
  return kind === 'range' ? { range: [start, stop] } : { positions: [start ?? 0, stop ?? nodes] };
}

export function commandLine(
  command: readonly string[],
  { path }: Info,
  ends: Partial<Record<End, string>>,
): string {
  const flags = ENDS.flatMap((name) => {
    const end = parseEnd(ends[name]);
    return end ? [end[0] === 'range' ? `--${name}` : `--${name}-${end[0]}`, end[1]] : [];
  });
  return ['k2graph', command[0], path.replace(/^-/, './-'), ...command.slice(1), ...flags]
    .map(shellWord)
    .join(' ');
}
