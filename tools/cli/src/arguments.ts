/** Arguments and flags that several commands share. */
import { OPEN_OPTIONS } from '@k2graph/graph';
import { InvalidArgumentError, type Command } from 'commander';
import { addFlags } from './flags.js';

export interface QueryFlags {
  readonly json?: boolean;
  readonly checksums: boolean;
  readonly cache?: string;
}

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

export function withExample(command: Command, ...lines: readonly string[]): Command {
  return command.addHelpText(
    'after',
    `\nExample${lines.length > 1 ? 's' : ''}:\n${lines.map((line) => `  k2graph ${line}`).join('\n')}`,
  );
}

/** Starts a command whose first argument is an index. */
export function onIndex(command: Command, description: string, ...examples: readonly string[]): Command {
  withExample(command, ...examples)
    .description(description)
    .argument('<index>', 'a file made by k2graph build, or its URL');
  addFlags(command, OPEN_OPTIONS);
  return command;
}
