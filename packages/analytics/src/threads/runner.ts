import type { GraphIndex } from '@k2graph/graph';
import type { Pacer } from '../pacer.js';
import type { Team } from './resources.js';
import { packJob, stepsOf, type Step, type Task } from './task.js';

interface OpenJob {
  readonly task: Task<never>;
  readonly job: object;
  readonly step: Step;
  readonly slot: number;
  isSent: boolean;
}

/** Runs tasks on the caller's thread, with the help of a team if it has more than one thread. */
export class Runner {
  /** The last two, latest first. They stay open, so two tasks can take turns at the cost of a barrier. */
  private jobs: OpenJob[] = [];

  constructor(
    private readonly index: GraphIndex,
    readonly threads: number,
    private readonly teamOf: (size: number) => Team,
  ) {}

  /** `doneAt` gives the progress at a chunk. */
  async run<Job extends object>(
    task: Task<Job>,
    job: Job,
    chunks: number,
    pacer: Pacer,
    doneAt?: (chunk: number) => number,
  ): Promise<void> {
    const opened = this.open(task, job);
    const team = this.threads > 1 && chunks > 1 ? this.teamOf(this.threads - 1) : undefined;
    if (team && !opened.isSent) team.assign({ slot: opened.slot, task: task.name, job: packJob(job) });
    opened.isSent ||= team !== undefined;
    team?.open(opened.slot, chunks, this.threads - 1);
    for (let chunk = team?.take() ?? 0; chunk < chunks; chunk = team?.take() ?? chunk + 1) {
      for (const _ of stepsOf(opened.step, chunk)) if (pacer.isDue) await pacer.pause();
      if (pacer.isDue) await pacer.pause(doneAt?.(chunk));
    }
    while (team && !team.close()) await pacer.pause();
  }

  /** For when the lists of a job may have moved. */
  forgetJobs(): void {
    this.jobs = [];
  }

  private open<Job extends object>(task: Task<Job>, job: Job): OpenJob {
    const latest = this.jobs.at(0);
    const known = this.jobs.find((opened) => opened.task === task && opened.job === job);
    const opened = known ?? {
      task,
      job,
      step: task.open(job, 0, this.index),
      slot: 1 - (latest?.slot ?? 0),
      isSent: false,
    };
    if (opened !== latest) this.jobs = latest ? [opened, latest] : [opened];
    return opened;
  }
}
