/** The command of a row in the table of operations. */
import { NotFoundError, OverflowError, UsageError } from '@k2graph/base';
import type { EdgeSelection, Graph } from '@k2graph/graph';
import {
  perform,
  ROW_OPTIONS,
  type AnyOperation,
  type Context,
  type Result,
} from '@k2graph/operations/quick';
import type { Command } from 'commander';
import { onIndex, type QueryFlags } from './arguments.js';
import { addFlags } from './flags.js';
import { measured } from './measures.js';
import { notice, print } from './output.js';
import type { Commands } from './program.js';
import { withControl } from './progress.js';
import { addRowFlags, fileOf, printRows, type RowFlags } from './rows.js';
import { addNodeSelection, addSeedSelection, addSelection } from './selection-flags.js';
import { openToSelect, selectedNodes, selectionOf, targetsOf, testedColumns } from './selection.js';

type AllFlags = QueryFlags & RowFlags;

/** What a command may add to its row. */
export interface CommandExtension {
  /** The options that take more than a flag's text to make. */
  spellOut(given: Record<string, unknown>): Promise<object>;
  /** Saves a result under a name that is no table's. */
  save(result: Result, flags: AllFlags & { readonly output: string }, index: string): Promise<void>;
}

const TABLE_NAME = /\.(tsv|csv|txt|jsonl?|ndjson|parquet)(\.gz)?$/i;

/** Names that are given one by one, or with commas between them. */
const namesIn = ({ index }: Graph, given: readonly string[]): string[] =>
  given.flatMap((text) =>
    index.attributes.columns.some(({ name }) => name === text) ? text : text.split(','),
  );

/** The options that a command line spells another way than JSON does, and the graph that they are for. */
async function spelledOut(
  graph: Graph,
  { options }: AnyOperation,
  given: Record<string, unknown>,
  flags: AllFlags,
): Promise<[Graph, object]> {
  const { columns, show } = given as { columns?: string[]; show?: string[] };
  const selection = 'to' in options ? targetsOf(graph, flags) : selectionOf(graph, flags);
  // Conditions on the listed nodes and on seeds hold in the view, which is then made here.
  const tested = testedColumns(flags, 'nodes', 'seed');
  const view =
    tested.length > 0
      ? await measured(graph.view(selection as EdgeSelection), tested, { ...given, quiet: flags.quiet })
      : undefined;
  return [
    view ?? graph,
    {
      ...(!view && selection),
      ...given,
      ...('select' in options && { select: selectedNodes(graph, flags, 'nodes', view) }),
      ...('seeds' in options && { seeds: selectedNodes(graph, flags, 'seed', view) }),
      ...(columns && { columns: namesIn(graph, columns) }),
      ...(show && { show: namesIn(graph, show) }),
    },
  ];
}

async function printValue(work: Promise<Result>, notices: ReadonlySet<string>): Promise<void> {
  // Text has room for an integer sum that a JavaScript number has not.
  const { value } = await work.catch((error: unknown) => {
    if (error instanceof OverflowError && error.exact !== undefined) return { value: error.exact };
    throw error;
  });
  if (value === null) throw new NotFoundError([...notices].join('; '));
  print(value as number | bigint | boolean);
}

function define(command: Command, operation: AnyOperation, extension?: CommandExtension): void {
  const {
    summary = '',
    examples = [],
    options,
    required = [],
    optional = [],
    columns,
    hasHeader = false,
    analysisWith = '',
  } = operation;
  const positional = [...required.filter((name) => options[name].flag === undefined), ...optional];
  onIndex(command, summary, ...examples.map((example) => `${command.name()} ${example}`));
  for (const name of positional)
    command.argument(optional.includes(name) ? `[${name}]` : `<${name}>`, options[name].help);
  const flagged = Object.fromEntries(Object.entries(options).filter(([name]) => !positional.includes(name)));
  const readOwn = addFlags(command, { ...flagged, ...(columns && ROW_OPTIONS) });
  if (columns)
    addRowFlags(command.addHelpText('after', `\nColumns, by the flags: ${columns.join(', ')}`), hasHeader);
  else command.option('--json', 'print JSON');
  if ('select' in options) addNodeSelection(command);
  if ('seeds' in options) addSeedSelection(command);
  addSelection(command);

  command.action(async (path: string, ...args: unknown[]) => {
    const flags = command.opts<AllFlags>();
    const own = { ...readOwn(), ...Object.fromEntries(positional.map((name, at) => [name, args[at]])) };
    const missing = required.find((name) => !(name in own));
    if (missing !== undefined)
      throw new UsageError(`required option '${options[missing].flag ?? ''}' not specified`);
    const reads = own[analysisWith] ? 'analysis' : operation.reads;
    const named = [own.columns, own.sort, own.show].flat().filter((name) => typeof name === 'string');
    const whole = await openToSelect(path, flags, reads, [
      ...named,
      ...testedColumns(flags, 'nodes', 'seed'),
    ]);
    const [graph, spelled] = await spelledOut(whole, operation, own, flags);
    const given = { ...spelled, ...(await extension?.spellOut(own)) };
    // Rows may be made twice, and their notices with them.
    const notices = new Set<string>();
    const context: Context = {
      notice: (text) => notices.add(text),
      measure: (view, names) => measured(view, names, { ...own, quiet: flags.quiet }),
      inform: flags.quiet ? undefined : notice,
    };
    const work =
      reads === 'analysis'
        ? withControl(!flags.quiet, (control) => perform(operation, graph, given, { ...context, ...control }))
        : perform(operation, graph, given, context);
    const file = fileOf(flags);
    if (!columns) await printValue(work, notices);
    else if (extension && file !== undefined && !TABLE_NAME.test(file) && flags.format === undefined)
      await extension.save(await work, { ...flags, output: file }, path);
    else await printRows((await work) as Required<Result>, flags, hasHeader, [path]);
    notices.forEach(notice);
  });
}

export const commandsOf = (
  operations: Readonly<Record<string, AnyOperation>>,
  extensions: Partial<Record<string, CommandExtension>> = {},
): Commands =>
  Object.fromEntries(
    Object.entries(operations).map(([name, operation]) => [
      operation.command ?? name,
      () => Promise.resolve({ define: (command: Command) => define(command, operation, extensions[name]) }),
    ]),
  );
