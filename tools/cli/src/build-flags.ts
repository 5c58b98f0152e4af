/** The flags of a build. */
import { Option, type Command } from 'commander';
import { FORMATS, LABEL_FORMATS } from '@k2graph/formats';
import { LAYOUTS } from '@k2graph/graph';
import { NODE_ORDERS, type BuildOptions } from '@k2graph/indexer/node';
import { DUPLICATE_RULES } from '@k2graph/k2';
import { collect, FORCE_HELP, wholeNumber } from './arguments.js';

export interface OutputFlags {
  readonly output: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly force?: boolean;
}

export type BuildFlags = BuildOptions & OutputFlags & { readonly undirected?: boolean };

export function withForceFlag(command: Command): Command {
  return command.option('--force', FORCE_HELP);
}

export function withOutputFlags(command: Command, isRequired: boolean = true): Command {
  return withForceFlag(command)
    .addOption(new Option('-o, --output <file>', 'the index to write').makeOptionMandatory(isRequired))
    .option('--json', 'print the report as JSON, on standard output')
    .option('-q, --quiet', 'print no progress and no report, only notices');
}

export function withResourceFlags(command: Command): Command {
  return command
    .optionsGroup('Resources (these never change the result):')
    .option('--threads <n>', 'worker threads (default: one for each core)', wholeNumber)
    .option('--memory <size>', 'memory for the work, such as 512M; past it the work uses disk (default: 2G)');
}

export function withTempDirFlag(command: Command): Command {
  return command.option('--temp-dir <folder>', 'where temporary files go (default: beside the output)');
}

export function withLayoutFlags(command: Command): Command {
  return command
    .optionsGroup('Size and speed of the index (these never change an answer):')
    .addOption(
      new Option(
        '--layout <layout>',
        'mixed reads neighbours fast; tree has no lists, and counts small windows faster; packed is smallest, and slowest to open (default: mixed)',
      ).choices(LAYOUTS),
    )
    .option('--count-levels <n>', 'top levels of the tree that keep counts (default: 8)', wholeNumber)
    .option('--no-degrees', 'store no degrees')
    .option('--no-treaps', 'in a weighted graph, store nothing to find the heaviest and lightest edges fast')
    .option('--upper-k <k>', 'K on the top levels: 2, 4, 8 or 16 (default: 4)', wholeNumber)
    .option('--top-k <k>', 'the earlier name of --upper-k', wholeNumber)
    .option('--top-levels <n>', 'how many levels use that K (default: 6)', wholeNumber)
    .option('--lower-k <k>', 'K on the levels below (default: 2)', wholeNumber)
    .option('--leaf-side <n>', 'side of a leaf: 2, 4 or 8 (default: 4)', wholeNumber);
}

export function duplicatesOption(usual: string = 'sum'): Option {
  return new Option(
    '--duplicates <rule>',
    `how the weights of a repeated edge combine (default: ${usual})`,
  ).choices(DUPLICATE_RULES);
}

export const withKeyColumnFlag = (command: Command): Command =>
  command.option(
    '--key-column <column>',
    'the column of a table of nodes that has their keys: a header name, or a number from 1',
  );

export const withAttributesFlag = (command: Command): Command =>
  command.option('--no-attributes', "leave the nodes' attributes behind");

/** `row` is what a row stands for. */
export function withTableFlags(command: Command, row: string): Command {
  return command
    .option('--encoding <name>', 'the character set, such as windows-1251')
    .option('--separator <character>', 'tab, comma, semicolon, space, or any one character')
    .option('--header', 'the first row names the columns')
    .option('--no-header', `the first row is ${row}`)
    .option('--skip-lines <n>', 'pass over the first lines of each input', wholeNumber)
    .addOption(new Option('--decimal <mark>', 'the decimal mark of numbers').choices(['.', ',']))
    .option('--comments <characters>', 'the characters that open a comment line; "" for none')
    .option('--no-quotes', 'double quotes are ordinary text')
    .option('--skip-bad-lines', 'count and pass over bad lines, and do not stop');
}

export function withInputFlags(command: Command): Command {
  command
    .optionsGroup('The graph:')
    .option('--undirected', 'edges have no direction')
    .addOption(
      new Option('--directed', 'edges have a direction; those of an undirected input go both ways').conflicts(
        'undirected',
      ),
    )
    .option('--weighted', 'keep a weight for each edge; without a weight column, each line weighs 1')
    .addOption(duplicatesOption('sum; for the lengths and costs of DIMACS, min'))
    .option('--bipartite', 'the sources and the targets are separate nodes, even where their ids are equal')
    .option('--no-self-loops', 'leave out the edges from a node to itself')
    .option(
      '--where <condition>',
      'keep only the rows with COLUMN=VALUE, or COLUMN!=VALUE; may be repeated',
      collect,
    )
    .option('--labels <files...>', 'files that name the numbered nodes; put the inputs before this flag')
    .addOption(
      new Option('--label-format <format>', 'their layout (default: by content)').choices(LABEL_FORMATS),
    )
    .option('--reversed-hosts', 'keys are host names written backwards, as com.example.www')
    .addOption(
      new Option(
        '--order <order>',
        'the order of the nodes: bfs and bisection compress better, but only key allows ranges (default: key)',
      ).choices(NODE_ORDERS),
    )
    .option(
      '--mapping <file>',
      'with bfs or bisection: adopt the new ids as keys, and list the old keys here',
    )
    .optionsGroup('The nodes:')
    .option(
      '--nodes <tables...>',
      'tables with a row for each node, whose columns become attributes; put the inputs before this flag',
    )
    .option('--keys-from <attribute>', 'make this attribute the key, such as label');
  withAttributesFlag(withKeyColumnFlag(command))
    .optionsGroup('Reading (by default, all is told from the content):')
    .addOption(new Option('--format <format>', 'the format of the inputs').choices(FORMATS))
    .option('--source-column <column>', 'a header name, or a number from 1')
    .option('--target-column <column>', 'a header name, or a number from 1')
    .option(
      '--weight-column <column>',
      'a header name, a number from 1, or none to count the lines; implies --weighted',
    );
  return withTableFlags(command, 'an edge').option(
    '--ignore-counts',
    'accept an input with fewer or more edges than it declares',
  );
}

export function buildOptionsOf({
  output: _,
  json: __,
  quiet: ___,
  undirected,
  ...options
}: BuildFlags): BuildOptions {
  return undirected ? { ...options, directed: false } : options;
}
