/**
 * Moves nodes to the communities that gain most, in synchronous rounds. A round takes a seeded sample of stretches of consecutive
 * nodes. Threads propose moves, each seeing the round's start and its own stretch's proposals. The caller's thread then makes
 * those that still gain, in a fixed order. So the result does not depend on the threads.
 */
import type { Band } from '../adjacency/band.js';
import type { Analysis } from '../analysis.js';
import type { Task } from '../threads/task.js';
import { addStrengths, type Level, type Setting } from './levels.js';
import { Tally } from './tally.js';

/** Neighbours should seldom move in the same round. */
const ROUNDS_A_PASS = 64;
const LONGEST_STRETCH = 256;
const STRETCHES_A_CHUNK = 2;
/** The passes end when one adds less than this to the modularity, or less than this share of what they all added. */
const LEAST_GAIN = 1e-4;
const LEAST_SHARE = 1 / 32;
const MOST_PASSES = 64;

interface MoveJob extends Level, Pick<Setting, 'penalty' | 'tallies'> {
  /** Each node's community, and then the one that it proposes. */
  readonly labels: Uint32Array;
  /** The strength of each community. */
  readonly totals: Float64Array;
  /** How much more a node is linked to the community that it proposes than to its own. */
  readonly margins: Float64Array;
  /** 1 where a neighbour has moved away since the node was looked at; and 1 where it is looked at in this round. */
  readonly isWoken: Uint8Array;
  readonly isActive: Uint8Array;
  /** The first nodes of the round's stretches, behind their number. */
  readonly round: Uint32Array;
  readonly stretch: number;
}

/** Like `Tally.add`, but the nodes from `start` up to this one have the labels that they propose. */
function tallyProposed(
  { first, starts, found, weights }: Band,
  node: number,
  start: number,
  labels: Uint32Array,
  tally: Tally,
): number {
  const end = starts[node - first + 1];
  const met = tally.reserve(end - starts[node - first]);
  const { totals } = tally;
  const nodes = labels.length >>> 1;
  let length = 0;
  for (let at = starts[node - first]; at < end; at++) {
    const other = found[at];
    if (other === node) continue;
    const label = labels[(other + (nodes & -Number((other - start) >>> 0 < node - start))) >>> 0];
    if (totals[label] === 0) met[length++] = label;
    totals[label] += weights ? weights[at] : 1;
  }
  return length;
}

function proposeMoves(job: MoveJob, start: number, tally: Tally): void {
  const { lists, strengths, penalty, labels, totals, margins, isWoken, isActive } = job;
  const nodes = strengths.length;
  for (let node = start, stop = Math.min(nodes, start + job.stretch); node < stop; node++) {
    if (isActive[node] === 0) continue;
    const band = lists.around(node);
    const length = tallyProposed(band, node, start, labels, tally);
    const { labels: met, totals: links } = tally;
    const own = labels[node];
    const price = penalty * strengths[node];
    const ownLinks = links[own];
    // Rounding must not pass for a gain, or two nodes could trade places for ever.
    let most = ownLinks - price * (totals[own] - strengths[node]) + 1e-10 * strengths[node];
    let best = own;
    let bestLinks = 0;
    // A community is named after a node, so the node's own name is mostly free for it to go alone.
    if (most < 0 && own !== node && totals[node] < 1e-10 * strengths[node]) [best, most] = [node, 0];
    for (let at = 0; at < length; links[met[at++]] = 0) {
      const gain = links[met[at]] - price * totals[met[at]];
      if (gain <= most || met[at] === own) continue;
      best = met[at];
      most = gain;
      bestLinks = links[best];
    }
    if (best === own) continue;
    labels[nodes + node] = best;
    margins[node] = bestLinks - ownLinks;
    for (let { found, starts, first } = band, at = starts[node - first]; at < starts[node - first + 1]; at++)
      if (labels[found[at]] !== best) isWoken[found[at]] = 1;
  }
}

export const PROPOSE_MOVES: Task<MoveJob> = {
  name: 'propose moves',
  open(job, lane) {
    const [{ round }, tally] = [job, new Tally(job.tallies[lane])];
    return (chunk) => {
      for (let at = STRETCHES_A_CHUNK * chunk; at < Math.min(round[0], STRETCHES_A_CHUNK * (chunk + 1)); at++)
        proposeMoves(job, round[at + 1], tally);
    };
  },
};

/** Lists the stretches that have a woken node, and makes those nodes active. */
function openRound({ isWoken, isActive, round, stretch }: MoveJob, stretches: Uint32Array): void {
  round[0] = 0;
  for (let at = 0; at < stretches.length; at++) {
    let any = 0;
    for (
      let node = stretches[at] * stretch, end = Math.min(isWoken.length, node + stretch);
      node < end;
      isWoken[node++] = 0
    )
      any |= isActive[node] = isWoken[node];
    if (any) round[++round[0]] = stretches[at] * stretch;
  }
}

/** Returns the weight gained. */
function makeMoves({
  strengths,
  penalty,
  labels,
  totals,
  margins,
  isWoken,
  round,
  stretch,
}: MoveJob): number {
  const nodes = strengths.length;
  let gained = 0;
  for (let at = 1; at <= round[0]; at++)
    for (let node = round[at], end = Math.min(nodes, node + stretch); node < end; node++) {
      const own = labels[node];
      const best = labels[nodes + node];
      if (best === own) continue;
      const gain = margins[node] - penalty * strengths[node] * (totals[best] - totals[own] + strengths[node]);
      if (gain > 0) {
        totals[own] -= strengths[node];
        totals[(labels[node] = best)] += strengths[node];
        gained += gain;
      } else {
        labels[nodes + node] = own;
        isWoken[node] = 1;
      }
    }
  return gained;
}

/** Improves some communities, which are numbered below the number of nodes, in place. */
export async function moveNodes(
  analysis: Analysis,
  level: Level,
  communities: Uint32Array,
  { penalty, total, tallies, random }: Setting,
): Promise<void> {
  const nodes = communities.length;
  const stretch = Math.min(LONGEST_STRETCH, Math.ceil(nodes / ROUNDS_A_PASS / 32));
  const stretches = Math.ceil(nodes / stretch);
  const perRound = Math.ceil(stretches / ROUNDS_A_PASS);
  const [labels, round] = [2 * nodes, perRound + 1].map((length) => analysis.array(Uint32Array, length));
  const [totals, margins] = [0, 1].map(() => analysis.array(Float64Array, nodes));
  const [isWoken, isActive] = [0, 1].map(() => analysis.array(Uint8Array, nodes));
  // For a moment, the margins hold 1 more than the first node of each community.
  for (let node = 0; node < nodes; node++)
    labels[node] = labels[nodes + node] = (margins[communities[node]] ||= node + 1) - 1;
  addStrengths(totals, labels, level.strengths);
  isWoken.fill(1);
  const job = { ...level, penalty, tallies, labels, totals, margins, isWoken, isActive, round, stretch };
  for (
    let pass = 0, gained = Infinity, all = 0;
    pass < MOST_PASSES && 2 * gained > LEAST_GAIN * total && gained > LEAST_SHARE * all;
    pass++, all += gained
  ) {
    gained = 0;
    for (let start = 0, order = random.sample(stretches, stretches); start < stretches; start += perRound) {
      openRound(job, order.subarray(start, start + perRound));
      await analysis.run(PROPOSE_MOVES, job, Math.ceil(round[0] / STRETCHES_A_CHUNK));
      gained += makeMoves(job);
    }
  }
  communities.set(labels.subarray(0, nodes));
  analysis.release(labels, round, totals, margins, isWoken, isActive);
}
