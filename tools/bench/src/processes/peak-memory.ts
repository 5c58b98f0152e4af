import { readFileSync } from 'node:fs';

/** On Linux `maxRSS` starts from the size of the parent process, so the kernel is asked for this one's own. */
export function peakBytes(): number {
  if (process.platform !== 'linux') return 1024 * process.resourceUsage().maxRSS;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
}
