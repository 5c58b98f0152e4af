/** Flags made from the library's typed options. */
import { accepts, type Option, type Options } from '@k2graph/base';
import { InvalidArgumentError, Option as Flag, type Command } from 'commander';

export type Flags = Readonly<Record<string, unknown>>;

const dashed = (name: string): string =>
  `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** For a flag that may be repeated. */
export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

function parserOf(known: Option): (text: string) => string | number {
  return (text) => {
    const value = known.kind === 'number' ? (text.trim() === '' ? NaN : Number(text)) : text;
    if (known.kind === 'data' || accepts(known, value)) return value;
    throw new InvalidArgumentError(`Expected ${known.expected}.`);
  };
}

function flagOf(name: string, known: Option): Flag {
  const { kind, choices, help } = known;
  const flag = new Flag(
    known.flag ?? dashed(name) + (kind === 'boolean' ? '' : choices ? ' <choice>' : ' <n>'),
    help,
  );
  if (kind === 'boolean' || flag.variadic) return flag;
  return choices
    ? flag.choices(choices)
    : kind === 'list'
      ? flag.argParser(collect)
      : flag.argParser(parserOf(known));
}

/** Gives a command a flag for each option that has help. It returns a function that gives the options that were set. */
export function addFlags(
  command: Command,
  options: Options,
  heading?: string,
): () => Record<string, unknown> {
  const flags = Object.entries(options).flatMap(([name, known]) =>
    known.help ? { name, known, flag: flagOf(name, known) } : [],
  );
  if (heading !== undefined) command.optionsGroup(heading);
  for (const { flag } of flags) command.addOption(flag);
  return () =>
    Object.fromEntries(
      flags
        .filter(({ flag }) => command.getOptionValueSource(flag.attributeName()) === 'cli')
        .map(({ name, known, flag }) => {
          const value: unknown = command.getOptionValue(flag.attributeName());
          return [name, known.kind === 'boolean' && flag.attributeName() !== name ? !value : value];
        }),
    );
}

/** The same for several lists, each under its heading. */
export function addFlagGroups(
  command: Command,
  groups: Readonly<Record<string, Options>>,
): () => Record<string, unknown> {
  const readers = Object.entries(groups).map(([heading, options]) => addFlags(command, options, heading));
  return () => Object.assign({}, ...readers.map((read) => read())) as Record<string, unknown>;
}
