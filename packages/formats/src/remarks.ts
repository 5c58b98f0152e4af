/** What parsers note of some rows, and what the user is told of that. */
import { counted, quote } from '@k2graph/base';
import type { ConditionTally, ParseResult, Remark, RemarkKind } from './sinks.js';

/** Notes a row. `text` is asked for only of the first. */
export function remark(result: ParseResult, kind: RemarkKind, line: number, text?: () => string): void {
  ((result.remarks ??= {})[kind] ??= { count: 0, line, text: text?.() ?? '' }).count++;
}

const asEdges = (count: number): string =>
  `: read ${counted(count, 'line')} starting with # or % as edges; pass --comments '#%' if they are comments`;

function whyNoRows(conditions: readonly ConditionTally[]): string {
  const written = ({ filter: { name, sign, values } }: ConditionTally): string =>
    values.map((value) => quote(name + sign + value)).join(sign === '=' ? ' or ' : ' and ');
  const unmet = conditions.filter(({ isMet }) => !isMet);
  return unmet.length === 0
    ? `each condition is met by some row, but none meets them all (${conditions.map(written).join('; ')})`
    : unmet
        .map((found) => `none meets ${written(found)}, and the first has ${quote(found.first)}`)
        .join('; ');
}

/** Each follows the input's name. */
const NOTICES: Record<RemarkKind, (remark: Remark, result: ParseResult) => string | false> = {
  /** An edge on a line that opens with a comment mark. */
  marked: ({ count }, { remarks }) => asEdges(count + (remarks?.doubtful?.count ?? 0)),
  /** The same, where it counts only if the keys prove to be text. It is not among the `edges`. */
  doubtful: ({ count }, { firstText, remarks }) =>
    firstText
      ? !remarks?.marked && asEdges(count)
      : `: took ${counted(count, 'line')} starting with # or % for comments; pass --comments '' if they are edges`,
  header: ({ count }) => `: passed over ${counted(count, 'repeat')} of the header`,
  quoted: ({ line, text }) =>
    `, line ${line}: took the quotes off ${quote(text)}, though other keys have none; pass --no-quotes if they are part of the key`,
  /** Its text is the condition that leaves such rows out. */
  missing: ({ count, line, text }) =>
    `, line ${line}: ${quote(text.replace(/^\d+!=/, ''))} is a node, in ${counted(count, 'edge')}; if it stands for a missing value, pass --where '${text}'`,
  mangled: ({ count, line, text }) =>
    `, line ${line}: a spreadsheet seems to have changed ${counted(count, 'key')}, such as ${quote(text)}, and may have merged some; export them again as text`,
  rounded: ({ count, line, text }) =>
    `, line ${line}: rounded ${counted(count, 'weight')} past 2^53, such as ${quote(text)}, to the nearest number that JavaScript has`,
  filtered: ({ count }, { edges, conditions = [] }) =>
    edges === 0 && `: --where left out all ${counted(count, 'row')}: ${whyNoRows(conditions)}`,
  /** Its text is the name of the weight. */
  weightless: ({ count, text }, { edges }) =>
    count < edges && text !== '' && `: found no ${text} in ${counted(count, 'edge')}; each of those weighs 1`,
  late: ({ line, text }) =>
    `, line ${line}: left ${quote(text)} behind, since the first rows do not have it; move a row that does to the top`,
  /** The second listing of an undirected edge. */
  mirrored: () => false,
  /** The text of these is the URL of a page. */
  undecodable: ({ count, text }) =>
    `: passed over the links of ${counted(count, 'page')} that cannot be decoded, such as ${quote(text)}`,
  oversized: ({ count, text }) =>
    `: passed over the links of ${counted(count, 'page')} past the limits on size, such as ${quote(text)}`,
};

export function noticesOf(name: string, result: ParseResult): string[] {
  return (Object.keys(NOTICES) as RemarkKind[]).flatMap((kind) => {
    const found = result.remarks?.[kind];
    const notice = found && NOTICES[kind](found, result);
    return notice ? name + notice : [];
  });
}
