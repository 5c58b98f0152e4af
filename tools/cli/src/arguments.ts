/** Arguments and flags that several commands share. */
import { InvalidArgumentError, type Command } from 'commander';

export interface QueryFlags {
  readonly json?: boolean;
  readonly checksums: boolean;
  readonly cache?: string;
}

export const FORCE_HELP = 'write the output even over another kind of file, or with an empty result';

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

export function anyNumber(text: string): number {
  if (text.trim() === '' || Number.isNaN(Number(text))) throw new InvalidArgumentError('Expected a number.');
  return Number(text);
}

export function withExample(command: Command, ...lines: string[]): Command {
  return command.addHelpText(
    'after',
    `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  k2graph ${line}`).join('\n')}`,
  );
}

/** Starts a command whose first argument is an index. */
export function onIndex(command: Command, description: string, ...examples: string[]): Command {
  return withExample(command, ...examples)
    .description(description)
    .argument('<index>', 'a file made by k2graph build, or its URL')
    .option(
      '--cache <size>',
      'read pages as they are needed, and keep this much of them, such as 256M (default: by the command and the free memory)',
    )
    .option('--no-checksums', 'open the index faster, without checking it for damage');
}

/** Starts a command that asks an index a question. */
export function query(command: Command, description: string, ...examples: string[]): Command {
  return onIndex(command, description, ...examples).option('--json', 'print JSON');
}

/** For a flag that may be repeated. */
export const collect = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];

export const isUrl = (index: string): boolean => /^https?:\/\//i.test(index);
