/** Timing on a noisy machine: contenders take turns, and each gets a median with its spread. */
import { deepStrictEqual } from 'node:assert';

export interface Timing {
  /** Seconds. */
  readonly median: number;
  /** Half the range between the quartiles, as a share of the median. */
  readonly spread: number;
}

export function summarize(seconds: readonly number[]): Timing {
  const sorted = seconds.toSorted((a, b) => a - b);
  const at = (share: number): number => {
    const place = share * (sorted.length - 1);
    return (sorted[Math.floor(place)] + sorted[Math.ceil(place)]) / 2;
  };
  return { median: at(0.5), spread: (at(0.75) - at(0.25)) / 2 / at(0.5) };
}

export async function secondsFor(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The engine compiles in stages, and the first rounds of short work would pay for that. */
export function warmUp(work: () => unknown): void {
  for (const end = performance.now() + 500; performance.now() < end;) work();
}

/** Times functions that must all give the same answer. The run that checks this also warms them up. */
export async function race<Name extends string>(
  contenders: Record<Name, () => unknown>,
  rounds: number = 7,
): Promise<Record<Name, Timing>> {
  const entries = Object.entries<() => unknown>(contenders);
  const answers: unknown[] = [];
  for (const [name, work] of entries) {
    answers.push(await work());
    deepStrictEqual(answers.at(-1), answers[0], `${name} and ${entries[0][0]} disagree`);
  }
  const seconds = entries.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, [, work]] of entries.entries()) seconds[index].push(await secondsFor(work));
  }
  return Object.fromEntries(entries.map(([name], index) => [name, summarize(seconds[index])])) as Record<
    Name,
    Timing
  >;
}
