import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { freshFolder, outputOf, ROOT, run, start } from '../helpers.js';

const NAMESPACES = ['--net', '--uts', '--pid', '--fork', '--mount-proc', '--kill-child'];
const HAS_PROGRAMS = 'which slurmctld && which slurmd && which sbatch && which munged && which ip';

export const hasSlurm = spawnSync('unshare', [...NAMESPACES, 'sh', '-c', HAS_PROGRAMS]).status === 0;

/** Runs a cluster until the test ends, and returns a `run` for commands that can reach it. */
export async function startCluster(t) {
  const folder = freshFolder();
  const { child, ended } = start(
    'unshare',
    [...NAMESPACES, 'sh', join(ROOT, 'test/system/slurm-cluster.sh'), folder],
    { input: null },
  );
  t.teardown(() => child.stdin.end());
  await Promise.race([once(child.stdout, 'data'), outputOf(ended)]);
  return (command, args, { env = process.env, ...options } = {}) =>
    run('nsenter', ['--target', String(child.pid), '--net', '--uts', command, ...args], {
      ...options,
      env: { ...env, SLURM_CONF: join(folder, 'slurm.conf') },
    });
}
