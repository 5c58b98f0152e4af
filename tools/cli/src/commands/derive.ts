/** The commands that make an index from others. */
import type { Graph } from '@k2graph/graph';
import { duplicatesOption, type BuildReport } from '@k2graph/indexer';
import * as indexer from '@k2graph/indexer/node';
import { isIndexFile } from '@k2graph/storage/node';
import type { Command } from 'commander';
import { onIndex, type QueryFlags } from '../arguments.js';
import { isUrl } from '../is-url.js';
import { addBuildFlags, addIndexOutput, WORK_GROUPS, type OutputFlags } from '../build-flags.js';
import { addFlagGroups } from '../flags.js';
import { runAndReport } from '../report.js';
import { addSelection } from '../selection-flags.js';
import { openViews } from '../selection.js';

interface Derivation {
  readonly summary: string;
  readonly example: string;
  readonly takesOther?: boolean;
  /** The default rule for the weights of an edge that both indexes have. */
  readonly duplicates?: string;
  write(
    graphs: [indexer.Operand, indexer.Operand],
    output: string,
    options: indexer.CombineOptions,
  ): Promise<BuildReport>;
}

const DERIVATIONS: Readonly<Record<string, Derivation>> = {
  union: {
    summary: 'write the nodes and edges of either index; this is how edges are added',
    example: 'web.k2g today.csv -o web.k2g',
    takesOther: true,
    duplicates: 'sum',
    write: (graphs, ...rest) => indexer.union(...graphs, ...rest),
  },
  intersect: {
    summary: 'write the nodes and edges that two indexes share',
    example: 'may.k2g june.k2g -o both.k2g',
    takesOther: true,
    duplicates: 'min',
    write: (graphs, ...rest) => indexer.intersect(...graphs, ...rest),
  },
  difference: {
    summary: 'write the first index without the edges of the second; this is how edges are removed',
    example: 'june.k2g may.k2g -o new.k2g',
    takesOther: true,
    write: (graphs, ...rest) => indexer.difference(...graphs, ...rest),
  },
  transpose: {
    summary: 'write an index with every edge reversed',
    example: 'web.k2g -o reversed.k2g',
    write: ([graph], ...rest) => indexer.transpose(graph as Graph, ...rest),
  },
  subgraph: {
    summary: 'write an index of the selected edges',
    example: 'web.k2g --within domain:example.org -o site.k2g',
    write: ([graph], ...rest) => indexer.subgraph(graph as Graph, {}, ...rest),
  },
};

export function define(command: Command): void {
  const derivation = DERIVATIONS[command.name()];
  const { summary, example, takesOther, duplicates } = derivation;
  addIndexOutput(onIndex(command, summary, `${command.name()} ${example}`));
  if (takesOther)
    command.argument(
      '<other...>',
      'a second index, or any inputs of build, which are read like the index; nodes are matched by key',
    );
  const { order, attributes, records } = indexer.DERIVE_OPTIONS;
  const groups = {
    'Options:': {
      order,
      attributes,
      records,
      ...(duplicates !== undefined && { duplicates: duplicatesOption(duplicates) }),
    },
    ...WORK_GROUPS,
  };
  const read = takesOther
    ? addBuildFlags(command, groups, indexer.OPERAND_OPTIONS)
    : addFlagGroups(command, groups);
  if (!takesOther) addSelection(command);
  command.action(async () => {
    const flags = command.opts<QueryFlags & OutputFlags>();
    const operandOf = async (paths: string[]): Promise<indexer.Operand> =>
      !takesOther || (paths.length === 1 && (isUrl(paths[0]) || isIndexFile(paths[0])))
        ? (await openViews(paths, flags, 'scan'))[0]
        : paths;
    const [first, ...others] = command.args;
    const graphs = [await operandOf([first]), ...(takesOther ? [await operandOf(others)] : [])];
    const options = { ...read(), force: flags.force } as indexer.CombineOptions;
    await runAndReport(flags, (control) =>
      derivation.write(graphs as [indexer.Operand, indexer.Operand], flags.output, {
        ...options,
        ...control,
      }),
    );
  });
}
