/** The index that a server answers from, which changes when its file is replaced. */
import { randomUUID } from 'node:crypto';
import { statSync } from 'node:fs';
import { causeOf } from '@k2graph/base';
import { Graph } from '@k2graph/graph';
import { fileNameOf } from '../file-name.js';
import { describeIndex, type Info } from '../shared/page-queries.js';
import { QueryService } from './query-service.js';

export interface IndexSource {
  readonly open: () => Graph;
  /** The file to watch; a URL has none. */
  readonly path?: string;
  /** Hears of each replacement, and of each that could not be opened. */
  readonly onNotice: (notice: string) => void;
}

export interface Version {
  readonly id: string;
  readonly graph: Graph;
  readonly info: Info;
  readonly queries: QueryService;
  users: number;
}

function stampOf(path: string | undefined): string {
  if (path === undefined) return '';
  try {
    const { dev, ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return [dev, ino, size, mtimeNs, ctimeNs].join();
  } catch {
    return 'missing';
  }
}

export class ServedIndex {
  current: Version;
  private readonly versions = new Set<Version>();
  /** Taken before the file is opened, so a change in between is still seen. */
  private stamp: string;

  constructor(
    private readonly source: IndexSource,
    private readonly seconds: number,
    private readonly threads?: number,
  ) {
    this.stamp = stampOf(source.path);
    this.current = this.open();
  }

  /** Lends `work` the newest version, which stays open until the work ends. */
  async use<T>(work: (version: Version) => Promise<T>): Promise<T> {
    this.refresh();
    const version = this.current;
    version.users++;
    try {
      return await work(version);
    } finally {
      version.users--;
      this.closeUnused();
    }
  }

  async close(): Promise<void> {
    await Promise.all(Array.from(this.versions, (version) => this.closeVersion(version)));
  }

  private open(): Version {
    const opened = this.source.open();
    try {
      // Answers and their errors know the index only by this name.
      const graph = new Graph({ ...opened.index, name: fileNameOf(opened) });
      const info = describeIndex(graph);
      const queries = new QueryService(graph, this.seconds, this.threads);
      const version = { id: randomUUID(), graph, info, queries, users: 0 };
      this.versions.add(version);
      return version;
    } catch (error) {
      opened.close();
      throw error;
    }
  }

  private refresh(): void {
    const { path, onNotice } = this.source;
    const stamp = stampOf(path);
    if (stamp === this.stamp) return;
    this.stamp = stamp;
    try {
      this.current = this.open();
      onNotice(`${path} was replaced; answers now come from the new index`);
    } catch (error) {
      onNotice(`${causeOf(error)}; answers still come from the index that was open`);
    }
    this.closeUnused();
  }

  private closeUnused(): void {
    for (const version of this.versions)
      if (version !== this.current && version.users === 0) void this.closeVersion(version);
  }

  private async closeVersion(version: Version): Promise<void> {
    this.versions.delete(version);
    await version.queries.close();
    version.graph.close();
  }
}
