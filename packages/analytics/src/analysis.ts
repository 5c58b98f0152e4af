/** What every analysis runs in: its view's lists, its threads, its arrays and its progress. */
import {
  checkMemory,
  CONTROL_OPTIONS,
  counted,
  freeMemory,
  type Control,
  type Options,
  type Progress,
} from '@k2graph/base';
import { viewAndOptions, type EdgeSelection, type Graph } from '@k2graph/graph';
import { blameIndexOn, type ArrayType } from '@k2graph/storage';
import type { Adjacency } from './adjacency/adjacency.js';
import type { SomeBands } from './adjacency/held-lists.js';
import { Lists, type ListRecipe, type ListShape } from './adjacency/lists.js';
import { Budget } from './budget.js';
import { NodeValues, Scope } from './node-values.js';
import { Pacer } from './pacer.js';
import { giveBuffer, takeBuffer } from './threads/array-pool.js';
import { RESOURCE_OPTIONS, resources, type ResourceOptions } from './threads/resources.js';
import { Runner } from './threads/runner.js';
import type { Task } from './threads/task.js';
import { Workspace } from './workspace.js';

/** With a selection, an analysis runs on its edges, their ends, and all the nodes that it names. */
export interface AnalysisOptions extends Control, ResourceOptions, EdgeSelection {}

export const ANALYSIS_OPTIONS: Options = { ...CONTROL_OPTIONS, ...RESOURCE_OPTIONS };

/** The options of an analysis that a command or a query has too. */
export type OwnOptions<All> = Omit<All, keyof (Control & EdgeSelection)>;

/** What an analysis takes, beside its lists. */
export interface Cost {
  readonly name: string;
  readonly nodeBytes: number;
  /** For each node, on each thread. */
  readonly threadBytes?: number;
  /** About how often all the threads together read each list. */
  readonly passes: number;
  /** What to advise if the arrays do not fit. */
  readonly remedy?: string;
}

/** A thread is started for this many edges to read. */
const WORK_A_THREAD = 1 << 20;
/** For each node of a view: its position, and a copy of that in the result. */
const VIEW_BYTES = 8;

export type SharedArray = Uint8Array | Int32Array | Uint32Array | Float32Array | Float64Array;

export class Analysis {
  readonly order: number;
  readonly adjacency: Adjacency;
  readonly scope: Scope;
  /** The most bytes of lists to hold. */
  listBytes = 0;
  private readonly budget: Budget;
  private readonly name: string;
  pacer: Pacer;
  private readonly runner: Runner;
  private readonly buffers = new Set<ArrayBufferLike>();
  private readonly derived: Lists[] = [];

  constructor(
    readonly graph: Graph,
    private readonly options: Control & ResourceOptions,
    { name, nodeBytes, threadBytes = 0, passes, remedy }: Cost,
    private readonly workspace: Workspace,
  ) {
    const adjacency = (this.adjacency = workspace.adjacencyOf(graph.matrix));
    const order = (this.order = adjacency.order);
    const allowed = resources();
    const { memory = allowed.memory } = options;
    this.budget = new Budget(graph.index, { memory, share: allowed.share }, workspace.held.bytes);
    const useful = Math.min(
      allowed.cores,
      (passes * (adjacency.edges + order)) / WORK_A_THREAD,
      this.budget.threadsBeside(nodeBytes * order, threadBytes * order),
    );
    const threads = Math.min(allowed.mostThreads, options.threads ?? Math.max(1, Math.floor(useful)));
    this.name = name;
    this.reserve((nodeBytes + threads * threadBytes) * order, remedy);
    this.scope = new Scope(graph, adjacency.numbering?.members);
    this.runner = new Runner(graph.index, threads, (size) => workspace.teamOf(size, allowed));
    this.pacer = new Pacer({ signal: options.signal }, { stage: name, unit: 'steps' });
  }

  get threads(): number {
    return this.runner.threads;
  }

  /** Says what all its arrays will take, in place of any earlier figure. It refuses what is not free, and the lists get the rest. */
  reserve(arrayBytes: number, remedy?: string): void {
    const [{ held }, { order, graph }] = [this.workspace, this];
    const bytes = arrayBytes + (graph.matrix.isWhole ? 0 : VIEW_BYTES * order);
    checkMemory(`${this.name} on ${counted(order, 'node')}`, bytes, remedy);
    this.listBytes = Math.max(0, Math.min(this.budget.listsBeside(bytes), freeMemory() + held.bytes - bytes));
    held.shrink(this.listBytes);
  }

  /** Starts to report progress. */
  begin(stage: string, unit: Progress['unit'], total?: number): Pacer {
    return (this.pacer = new Pacer(this.options, { stage, unit, total }));
  }

  /** A zeroed array that a job may hold. It is taken back when the analysis ends, so a result must be a copy. */
  array<T extends SharedArray>(type: ArrayType<T>, length: number): T {
    const { buffer, isFresh } = takeBuffer(length * type.BYTES_PER_ELEMENT);
    this.buffers.add(buffer);
    const array = new type(buffer, 0, length);
    if (!isFresh) array.fill(0);
    return array;
  }

  /** Such an array, with the numbers from 0 up. */
  countingUp(length: number): Uint32Array {
    const array = this.array(Uint32Array, length);
    for (let at = 0; at < length; at++) array[at] = at;
    return array;
  }

  /** Lists that are made from others, and last until the analysis ends. */
  derive<Job>(recipe: ListRecipe<Job>, job: Job, shape: ListShape): Lists {
    const lists = Lists.of(this.graph.index, recipe, job, shape);
    this.derived.push(lists);
    return lists;
  }

  /** Gives up arrays and lists early. Lists can still be read afterwards, as long as what they are made from can. */
  release(...parts: readonly (SharedArray | Lists)[]): void {
    this.runner.forgetJobs();
    for (const part of parts)
      if (part instanceof Lists) this.workspace.held.release(part);
      else if (this.buffers.delete(part.buffer)) giveBuffer(part.buffer);
  }

  /** Decodes some lists on all threads, and holds as much of them as the budget allows. */
  hold(wanted: readonly Lists[], some?: SomeBands): Promise<void> {
    return this.workspace.held.hold(wanted, this.listBytes, this.runner, this.pacer, some);
  }

  /** At most how many entries some lists have. That is known better once they are held. */
  entriesOf(lists: Lists): number {
    const { entries, weighted } = lists.shape;
    return lists.isHeld
      ? Math.min(entries, Math.ceil(this.workspace.held.bytesOf(lists) / (weighted ? 12 : 4)))
      : entries;
  }

  /** Runs the chunks of a task on all threads. `doneAt` gives the progress at a chunk. */
  run<Job extends object>(
    task: Task<Job>,
    job: Job,
    chunks: number,
    doneAt?: (chunk: number) => number,
  ): Promise<void> {
    return this.runner.run(task, job, chunks, this.pacer, doneAt);
  }

  /** Ends the workers, which is the only sure way to make them let go of a job's memory. */
  stopWorkers(): Promise<void> {
    this.runner.forgetJobs();
    return this.workspace.stopTeam();
  }

  valuesOf<Values extends Float64Array | Uint32Array>(values: Values): NodeValues<Values> {
    return new NodeValues(this.scope, this.buffers.has(values.buffer) ? (values.slice() as Values) : values);
  }

  end(): void {
    this.release(...this.derived);
    this.buffers.forEach(giveBuffer);
  }
}

/** Checks an analysis's arguments, and runs it on the view that they select. */
export async function analyse<Given extends AnalysisOptions, Result>(
  whole: Graph,
  given: Given | undefined,
  own: Options,
  cost: Cost,
  work: (analysis: Analysis, options: Given) => Promise<Result>,
): Promise<Result> {
  const [graph, options] = viewAndOptions(whole, given, { ...ANALYSIS_OPTIONS, ...own });
  const workspace = Workspace.of(graph.index);
  return workspace.inTurn(options.signal, async () => {
    const analysis = new Analysis(graph, options, cost, workspace);
    try {
      return await work(analysis, options);
    } catch (error) {
      // They may be in the middle of a round.
      await analysis.stopWorkers();
      throw blameIndexOn(graph.index.name, error);
    } finally {
      analysis.end();
    }
  });
}
