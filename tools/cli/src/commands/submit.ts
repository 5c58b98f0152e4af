import { realpathSync } from 'node:fs';
import { K2GraphError } from '@k2graph/base';
import { describeProblems, submit, waitForBuild } from '@k2graph/indexer/node';
import { InvalidArgumentError, type Command } from 'commander';
import { withControl } from '../progress.js';
import { withExample } from '../arguments.js';
import { notice, print } from '../output.js';

type StageOption = [stage: string, option: string];

function stageOption(text: string, earlier: StageOption[] = []): StageOption[] {
  const parts = /^([\w-]+):(-.+)$/s.exec(text);
  if (!parts)
    throw new InvalidArgumentError('Expected a stage, a colon and an option, such as nodes:--mem=64G.');
  return [...earlier, [parts[1], parts[2]]];
}

export function define(command: Command): void {
  withExample(command, 'submit /shared/work --wait -- --partition=batch --mem=8G --time=2:00:00')
    .description('submit the tasks that are not done to Slurm, a job array for each stage')
    .argument('<work-dir>', 'the folder of the plan')
    .argument('[sbatch-options...]', 'passed to sbatch; put -- before them')
    .option('--wait', 'wait for the end, and show progress')
    .option(
      '--stage <stage:option>',
      'an sbatch option for one stage, such as nodes:--mem=64G; may be repeated',
      stageOption,
    )
    .action(
      async (
        workDir: string,
        common: string[],
        { wait, stage: ofStages = [] }: { wait?: boolean; stage?: StageOption[] },
      ) => {
        const command = [process.execPath, realpathSync(process.argv[1])];
        const submissions = await submit(workDir, { command, common, ofStages });
        for (const { stage, job, tasks } of submissions) print(`${stage}\t${job}\t${tasks}`);
        if (submissions.length === 0) notice('the build is complete, so there is nothing to submit');
        if (!wait || submissions.length === 0) return;
        const status = await withControl(true, (control) => waitForBuild(workDir, control));
        if (!status.complete)
          throw new K2GraphError(
            ['the build stopped; submit again to run what is missing', ...describeProblems(status)].join(
              '\n',
            ),
          );
      },
    );
}
