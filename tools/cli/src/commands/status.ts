import { buildStatus, describeProblems } from '@k2graph/indexer/node';
import type { Command } from 'commander';
import { withExample } from '../arguments.js';
import { print, printJson } from '../output.js';

export function define(command: Command): void {
  withExample(command, 'status /shared/work')
    .description('show what is done of a plan, and why a task failed')
    .argument('<work-dir>', 'the folder of the plan')
    .option('--json', 'print JSON')
    .action((workDir: string, { json }: { json?: boolean }) => {
      const status = buildStatus(workDir);
      if (json) {
        printJson(status);
        return;
      }
      for (const { name, done, tasks } of status.stages) print(`${name}\t${done}/${tasks}`);
      for (const line of status.complete ? [`complete\t${status.output}`] : describeProblems(status))
        print(line);
      if (status.changedInput !== undefined) print(`changed since the plan\t${status.changedInput}`);
    });
}
