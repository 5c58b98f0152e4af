/**
 * A message names a setting with `flag`, which puts both of its spellings into the text: the command's flag, and the
 * library's option. Whoever shows the text keeps one. The marks are noncharacters, which Unicode reserves for such use.
 */
const SPELLINGS = /\ufdd0([^\ufdd1]*)\ufdd1([^\ufdd2]*)\ufdd2/g;

/** `flag('header', false)` is `--no-header` or `header: false`, and `flag('skipLines', 2)` is `--skip-lines 2` or `skipLines: 2`. */
export function flag(name: string, value?: string | number | boolean): string {
  const dashed = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const negation = name === 'weighted' || name === 'directed' ? 'un' : 'no-';
  const word = typeof value === 'string' && !/^[\w,.-]+$/.test(value) ? `'${value}'` : String(value);
  const asFlag =
    value === false
      ? `--${negation}${dashed}`
      : value === true || value === undefined
        ? `--${dashed}`
        : `--${dashed} ${word}`;
  const asOption =
    value === undefined ? name : `${name}: ${typeof value === 'string' ? `'${value}'` : String(value)}`;
  return `\ufdd0${asFlag}\ufdd1\`${asOption}\`\ufdd2`;
}

export const withFlags = (text: string): string => text.replace(SPELLINGS, '$1');
export const withOptionNames = (text: string): string => text.replace(SPELLINGS, '$2');
