/** How much of the machine this process may use, in a container or under `ulimit` too. */
import { availableParallelism, totalmem } from 'node:os';
import { addressSpace, systemFile } from './runtime.js';

/** The cores that the control groups' quotas add up to, in version 2 or 1. Node 20 does not look at those. */
export function cpuQuota(read: (path: string) => string = systemFile): number {
  let cores = Infinity;
  for (const [, controllers, path] of read('/proc/self/cgroup').matchAll(
    /^\d+:(|[^:]*\bcpu\b[^:]*):(.*)$/gm,
  )) {
    // A quota holds for all groups below it, and a container sees its own group as the root.
    for (const groups = path.split('/'); groups.length > 0; groups.pop()) {
      const [unified, own] = ['', '/cpu'].map((mount) => `/sys/fs/cgroup${mount}${groups.join('/')}/cpu`);
      const [quota, period] = (
        controllers === ''
          ? read(`${unified}.max`).split(' ')
          : [read(`${own}.cfs_quota_us`), read(`${own}.cfs_period_us`)]
      ).map(Number);
      if (quota > 0 && period > 0) cores = Math.min(cores, Math.ceil(quota / period));
    }
  }
  return cores;
}

export const usableCores = (): number => Math.min(availableParallelism(), cpuQuota());

/** A thread reserves addresses for its code, its heap, its stack and an arena of malloc's. */
const THREAD_ADDRESSES = 2 ** 29;

/** Past this many workers, V8 may end the process for want of addresses. Half of those are left for data. */
export const mostThreads = (): number => Math.max(1, Math.floor(addressSpace().free / 2 / THREAD_ADDRESSES));

export const usableMemory = (): number =>
  Math.min(totalmem(), process.constrainedMemory() || Infinity, addressSpace().free / 2);
