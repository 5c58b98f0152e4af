import { once } from 'node:events';
import { CLI, start } from './helpers.js';

/** Runs `k2graph serve` until the test ends, and returns its address. */
export async function served(t, index, flags = [], command = [process.execPath, CLI]) {
  const { child, ended } = start(command[0], [...command.slice(1), 'serve', index, '--port', '0', ...flags]);
  const stop = () => child.kill() && ended;
  t.teardown(stop);
  const first = await Promise.race([once(child.stdout, 'data'), ended]);
  if (!Array.isArray(first)) throw new Error(first.stderr);
  return { url: String(first[0]).trim(), stop };
}

export const HOSTILE_KEYS = [
  'javascript:alert(1)',
  '<img src=x onerror="alert(1)">',
  `</text><script>alert('1')</script>&amp;`,
  "http://a.example/'; echo $(id) #",
];
export const HOSTILE_EDGES = HOSTILE_KEYS.map(
  (source, index) =>
    `${JSON.stringify({ source, target: HOSTILE_KEYS[(index + 1) % 4], weight: index - 1.5 })}\n`,
).join('');
