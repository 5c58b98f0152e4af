/** The flags of the commands that write an index. */
import type { Options } from '@k2graph/base';
import { FILE_OPTIONS } from '@k2graph/graph/node';
import { LAYOUT_OPTIONS } from '@k2graph/indexer';
import {
  GRAPH_OPTIONS,
  NODE_OPTIONS,
  READING_OPTIONS,
  RESOURCE_OPTIONS,
  type BuildOptions,
} from '@k2graph/indexer/node';
import { Option, type Command } from 'commander';
import { addFlagGroups, addFlags } from './flags.js';

export interface OutputFlags {
  readonly output: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly force?: boolean;
}

export const READING = 'Reading (by default, all is told from the content):';
export const LAYOUT_GROUP = { 'Size and speed of the index (these never change an answer):': LAYOUT_OPTIONS };
export const RESOURCE_GROUP = { 'Resources (these never change the result):': RESOURCE_OPTIONS };
export const WORK_GROUPS = { ...LAYOUT_GROUP, ...RESOURCE_GROUP };

export function addIndexOutput(command: Command, isRequired: boolean = true): Command {
  addFlags(command, { force: FILE_OPTIONS.force });
  return command
    .addOption(new Option('-o, --output <file>', 'the index to write').makeOptionMandatory(isRequired))
    .option('--json', 'print the report as JSON, on standard output')
    .option('-q, --quiet', 'print no progress and no report, only notices');
}

/** Adds the flags that say how inputs are read, and returns a function that gives them as options. `only` narrows those of the graph and its nodes. */
export function addBuildFlags(
  command: Command,
  more: Readonly<Record<string, Options>>,
  only?: Options,
): () => BuildOptions {
  const offered = (options: Options): Options =>
    Object.fromEntries(Object.entries(options).filter(([name]) => !only || name in only));
  const read = addFlagGroups(command, {
    'The graph:': offered(GRAPH_OPTIONS),
    'The nodes:': offered(NODE_OPTIONS),
    [READING]: READING_OPTIONS,
    ...more,
  });
  command
    .addOption(
      new Option('--directed', 'edges have a direction; those of an undirected input go both ways')
        .conflicts('undirected')
        .helpGroup('The graph:'),
    )
    .addOption(new Option('--no-header', 'the first row is an edge').helpGroup(READING))
    .addOption(new Option('--no-quotes', 'double quotes are ordinary text').helpGroup(READING));
  return () => {
    const { directed, force } = command.opts<BuildOptions>();
    return { directed, force, ...read() };
  };
}
