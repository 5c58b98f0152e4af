/**
 * Parts of the communities, grown from single nodes: one that is still alone joins the part of its community that gains most. A
 * community is refined by one thread, whatever the others do. The choice is greedy and not random, as Sahu (2024) found best.
 */
import type { Analysis } from '../analysis.js';
import type { Task } from '../threads/task.js';
import { groupsOf, type Groups, type Level, type Setting } from './levels.js';
import { Tally } from './tally.js';

const NODES_A_CHUNK = 1 << 10;
const NODES_A_YIELD = 1 << 14;

interface RefineJob extends Level, Pick<Setting, 'penalty' | 'tallies'> {
  readonly communities: Groups;
  /** A part is named after its first node. */
  readonly parts: Uint32Array;
  /** The strength that has joined each part, less that of its first node. */
  readonly joined: Float64Array;
}

function mergeNodes(
  { lists, strengths, penalty, communities: { labels, members }, parts, joined }: RefineJob,
  start: number,
  stop: number,
  tally: Tally,
): void {
  const { totals: links } = tally;
  for (let place = start; place < stop; place++) {
    const node = members[place];
    if (joined[node] > 0) continue;
    tally.length = 0;
    tally.add(lists.around(node), node, parts);
    const price = penalty * strengths[node];
    let best = node;
    let most = 0;
    for (let at = 0, { labels: met, length } = tally; at < length; links[met[at++]] = 0) {
      if (labels[met[at]] !== labels[node]) continue;
      const gain = links[met[at]] - price * (strengths[met[at]] + joined[met[at]]);
      if (gain <= most) continue;
      best = met[at];
      most = gain;
    }
    if (best !== node) joined[(parts[node] = best)] += strengths[node];
  }
}

/** A chunk has the communities whose members start in its stretch of them. */
export const GROW_PARTS: Task<RefineJob> = {
  name: 'grow parts',
  open(job, lane) {
    const [{ labels, members, starts }, tally] = [job.communities, new Tally(job.tallies[lane])];
    const borderAt = (place: number): number =>
      place === 0 ? 0 : starts[labels[members[Math.min(place, members.length) - 1]] + 1];
    return function* (chunk) {
      const end = borderAt(NODES_A_CHUNK * (chunk + 1));
      for (let start = borderAt(NODES_A_CHUNK * chunk); start < end; yield)
        mergeNodes(job, start, Math.min(end, (start += NODES_A_YIELD)), tally);
    };
  },
};

/** Each node's part, for `count` communities. */
export async function refine(
  analysis: Analysis,
  level: Level,
  labels: Uint32Array,
  count: number,
  { penalty, tallies }: Setting,
): Promise<Uint32Array> {
  const [parts, joined] = [analysis.countingUp(labels.length), analysis.array(Float64Array, labels.length)];
  const communities = groupsOf(analysis, labels, count);
  await analysis.run(
    GROW_PARTS,
    { ...level, penalty, tallies, communities, parts, joined },
    Math.ceil(parts.length / NODES_A_CHUNK),
  );
  analysis.release(joined, communities.members, communities.starts);
  return parts;
}
