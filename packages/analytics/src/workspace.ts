import { unlessAborted } from '@k2graph/base';
import type { GraphIndex, ViewMatrix } from '@k2graph/graph';
import { Adjacency } from './adjacency/adjacency.js';
import { HeldLists } from './adjacency/held-lists.js';
import { dropSpareBuffers } from './threads/array-pool.js';
import type { Resources, Team } from './threads/resources.js';

const MOST_VIEWS = 8;
/** After so long without an analysis, the workers end and the spare arrays are dropped. */
const IDLE_MILLISECONDS = 10_000;

const workspaces = new WeakMap<GraphIndex, Workspace>();
/** Only one keeps its workers between analyses, so that a program with many graphs does not collect threads. */
let idle: Workspace | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

/** What an open index keeps from one analysis to the next: the lists of its latest views, and its workers. */
export class Workspace {
  readonly held = new HeldLists();
  /** By their selections, the least recently used first. */
  private readonly views = new Map<string, Adjacency>();
  private team?: Team;
  private lastTurn: Promise<unknown> = Promise.resolve();

  private constructor(private readonly index: GraphIndex) {
    index.onClose.push(() => void this.inTurn(undefined, () => this.clear()));
  }

  static of(index: GraphIndex): Workspace {
    const workspace = workspaces.get(index) ?? new Workspace(index);
    workspaces.set(index, workspace);
    return workspace;
  }

  /** Analyses of one index take turns, since each uses all the cores and all the budget. */
  inTurn<Result>(signal: AbortSignal | undefined, work: () => Promise<Result>): Promise<Result> {
    const before = this.lastTurn;
    const turn = unlessAborted(before, signal).then(async () => {
      if (idle === this) idle = undefined;
      try {
        return await work();
      } finally {
        Workspace.rest(this);
      }
    });
    this.lastTurn = Promise.allSettled([before, turn]).then(() => undefined);
    return turn;
  }

  adjacencyOf(view: ViewMatrix): Adjacency {
    const key = JSON.stringify(view.send(), (_, value: unknown) =>
      Math.abs(value as number) === Infinity ? String(value) : value,
    );
    const adjacency = this.views.get(key) ?? new Adjacency(view);
    this.views.delete(key);
    this.views.set(key, adjacency);
    this.keepViews(MOST_VIEWS);
    return adjacency;
  }

  teamOf(size: number, { startTeam }: Resources): Team {
    if (this.team && this.team.size >= size) return this.team;
    if (!startTeam) throw new TypeError('no worker can start here');
    void this.stopTeam();
    return (this.team = startTeam(this.index, size));
  }

  async stopTeam(): Promise<void> {
    const { team } = this;
    this.team = undefined;
    await team?.stop();
  }

  private static rest(workspace: Workspace): void {
    if (workspace.team) {
      void idle?.stopTeam();
      idle = workspace;
    }
    clearTimeout(timer);
    timer = setTimeout(() => {
      void idle?.stopTeam();
      idle = undefined;
      dropSpareBuffers();
    }, IDLE_MILLISECONDS);
    // A browser's timer is a number.
    (timer as { unref?: () => void }).unref?.();
  }

  private keepViews(count: number): void {
    for (const [key, adjacency] of this.views) {
      if (this.views.size <= count) return;
      this.views.delete(key);
      for (const lists of adjacency.allLists) this.held.release(lists);
    }
  }

  private clear(): Promise<void> {
    this.keepViews(0);
    return this.stopTeam();
  }
}
