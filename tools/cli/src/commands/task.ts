import { readPlan, runTask } from '@k2graph/indexer/node';
import type { Command } from 'commander';
import { withControl } from '../progress.js';
import { wholeNumber, withExample } from '../arguments.js';
import { printReport } from '../report.js';

export function define(command: Command): void {
  withExample(command, 'task /shared/work sort 17')
    .description('run one task of a plan, unless it is done')
    .argument('<work-dir>', 'the folder of the plan')
    .argument('<stage>', 'the name of a stage')
    .argument('<index>', 'the number of the task, from 0', wholeNumber)
    .action(async (workDir: string, stage: string, index: number) => {
      const report = await withControl(true, (control) => runTask(workDir, stage, index, control));
      if (report) printReport(report, { output: readPlan(workDir).plan.output });
    });
}
