import { counted, quote, UsageError } from '@k2graph/base';
import { buildGraph, previewBuild, type BuildPreview } from '@k2graph/indexer/node';
import type { Command } from 'commander';
import { withExample } from '../arguments.js';
import { addBuildFlags, addIndexOutput, WORK_GROUPS, type OutputFlags } from '../build-flags.js';
import { notice, print, printJson } from '../output.js';
import { describeInput, runAndReport } from '../report.js';

function printPreview(preview: BuildPreview, json?: boolean): void {
  preview.inputs.flatMap(({ notices }) => notices).forEach(notice);
  if (json) {
    printJson(preview);
    return;
  }
  for (const input of preview.inputs) {
    print(`${input.name}: ${describeInput(input)}; ${input.directed === false ? 'undirected' : 'directed'}`);
    for (const { source, target, weight } of input.firstEdges)
      print(`  ${quote(source)} → ${quote(target)}${weight === undefined ? '' : `  ${weight}`}`);
    if (input.firstEdges.length === 0) print('  no edge at its start');
  }
  if (preview.moreInputs > 0) print(`and ${counted(preview.moreInputs, 'more input')}`);
  if (preview.labelFormat) print(`labels: ${preview.labelFormat}`);
}

export function define(command: Command): void {
  withExample(
    command,
    'build links.tsv.gz -o web.k2g',
    'build uk-2002.graph --labels uk-2002.urls.gz -o uk.k2g',
    'build crawl.csv --where Type=Hyperlink --dry-run',
    'build old.k2g -o new.k2g',
  )
    .description('build an index from an edge list, another graph file or an index')
    .argument('<inputs...>', 'files, or - for standard input');
  addIndexOutput(command, false).option(
    '--dry-run',
    'print how the inputs would be read, and their first edges; write nothing',
  );
  const options = addBuildFlags(command, WORK_GROUPS);
  command.action(async (inputs: string[], { dryRun, ...flags }: OutputFlags & { dryRun?: boolean }) => {
    if (dryRun) printPreview(await previewBuild(inputs, options()), flags.json);
    else if (!('output' in flags))
      throw new UsageError("required option '-o, --output <file>' not specified");
    else
      await runAndReport(flags, (control) => buildGraph(inputs, flags.output, { ...options(), ...control }));
  });
}
