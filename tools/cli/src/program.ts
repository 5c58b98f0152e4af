import { checkNode, codeOf, K2GraphError, UsageError } from '@k2graph/base';
import { Command, CommanderError } from 'commander';
import { checkFlagFiles } from './flag-files.js';
import { warn, write } from './output.js';
import { Interrupted } from './signals.js';

const [BAD_DATA, BAD_USAGE] = [1, 2];

export type Commands = Readonly<Record<string, () => Promise<{ define(command: Command): void }>>>;

/** By their headings in the help. */
type CommandGroups = Readonly<Record<string, Commands>>;

async function run(groups: CommandGroups, args: readonly string[]): Promise<void> {
  checkNode();
  const program = new Command('k2graph')
    .description('Turn a huge edge list into one small file, and query it without unpacking.')
    .version('0.2.0')
    .showHelpAfterError('Add --help to see the usage.')
    .configureOutput({ writeOut: write })
    // With their arguments, the names would leave no room to wrap the descriptions.
    .configureHelp({ subcommandTerm: (command) => command.name(), minWidthToWrap: 20 })
    .hook('preAction', (_, command) => checkFlagFiles(command))
    .exitOverride();
  const isNamed = Object.values(groups).some((commands) => Object.hasOwn(commands, args[0]));
  for (const [heading, commands] of Object.entries(groups))
    for (const [name, load] of Object.entries(commands))
      if (!isNamed || name === args[0]) (await load()).define(program.command(name).helpGroup(heading));
  await program.parseAsync(args, { from: 'user' });
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  if (error instanceof Interrupted) return error.exitCode;
  if (codeOf(error) === 'EPIPE') return 0;
  if (error instanceof K2GraphError) warn(`error: ${error.wording}`);
  else if (error instanceof Error && error.name === 'FormatError')
    warn(`error: the index is damaged: ${error.message}`);
  else if (error instanceof RangeError && /allocation failed/i.test(error.message))
    warn('error: out of memory');
  else throw error;
  return error instanceof UsageError ? BAD_USAGE : BAD_DATA;
}

export function runProgram(groups: CommandGroups): void {
  run(groups, process.argv.slice(2)).catch((error: unknown) => {
    process.exitCode = exitCodeFor(error);
  });
}
