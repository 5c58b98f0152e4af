/** Messages are written with the command's flags. A caller of the library is told the options. */
import { OPTION_TYPES } from './option-types.js';

const CHOICES =
  'adjacency|bfs|bisection|comma|edges|id-name|input|key|matrix|name-id|names|pipe|semicolon|space|tab';

/** Users' text and shell commands come in double quotes, and are matched only to be passed over. */
const FLAG = new RegExp(
  String.raw`"(?:[^"\\]|\\.)*"|(?<=^|[ (])--(no-|un)?([a-z][a-z\d-]*)(?: (?:(\d+|'[^']*')|(${CHOICES}|,)(?=[ ,;)]|$)))?`,
  'g',
);
const TAKES_CHOICE = ['decimal', 'format', 'labelFormat', 'order', 'separator'];

/** `--no-header` becomes `header: false`, and `--skip-lines 2` becomes `skipLines: 2`. */
export function withOptionNames(message: string): string {
  return message.replace(
    FLAG,
    (all, negation?: string, flag: string = '', literal?: string, word?: string) => {
      const name = flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
      const kinds = OPTION_TYPES.get(name);
      if (!kinds) return all;
      const rest = all.replace(/^\S+/, '');
      if (kinds[0] === 'boolean') return `\`${name}: ${negation === undefined}\`${rest}`;
      const value = word !== undefined && TAKES_CHOICE.includes(name) ? `'${word}'` : literal;
      return value === undefined ? `\`${name}\`${rest}` : `\`${name}: ${value}\``;
    },
  );
}
