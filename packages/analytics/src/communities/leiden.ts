/** The Leiden algorithm (Traag, Waltman and van Eck 2019), for modularity. */

import { countingUp, type Random } from '@k2graph/base';
import { renumber } from '../components.js';
import type { Pacer } from '../pacer.js';
import { contracted, Tally, type Level } from './levels.js';

export interface Setting {
  /** The resolution, over the sum of all strengths. A node of strength k loses this × k × K in a community of strength K. */
  readonly penalty: number;
  /** A merge that gains this much less is chosen e times less often. */
  readonly randomness: number;
  readonly room: number;
  readonly random: Random;
  readonly pacer: Pacer;
}

/** Stretches of consecutive nodes in a random order, since neighbouring lists share most of their decoding. */
function shuffled(nodes: number, random: Random): Uint32Array {
  const length = Math.min(64, Math.ceil(nodes / 4096));
  const [order, stretches] = [new Uint32Array(nodes), Math.ceil(nodes / length)];
  let filled = 0;
  for (const stretch of random.sample(stretches, stretches))
    for (let node = stretch * length; node < Math.min(nodes, (stretch + 1) * length); node++)
      order[filled++] = node;
  return order;
}

export function strengthsOf(labels: Uint32Array, strengths: Float64Array): Float64Array {
  const totals = new Float64Array(labels.length);
  for (let node = 0; node < labels.length; node++) totals[labels[node]] += strengths[node];
  return totals;
}

/** A node is looked at again once this share of its edges has moved away, so that a hub is not read for every move. */
const LEAST_UNREST = 1 / 16;
/** Nodes settle after a few looks each, unless a forged index's rows and columns disagree. */
const MOST_LOOKS = 256;

/** Moves nodes to the communities that gain most. After a move, only the neighbours that it has left are looked at again. */
async function moveNodes(
  { neighbors, strengths }: Level,
  labels: Uint32Array,
  { penalty, random, pacer }: Setting,
): Promise<void> {
  const nodes = labels.length;
  const [totals, tally, queue, isQueued] = [
    strengthsOf(labels, strengths),
    new Tally(nodes),
    shuffled(nodes, random),
    new Uint8Array(nodes).fill(1),
  ];
  const [sizes, unused] = [new Uint32Array(nodes), new Uint32Array(nodes)];
  const unrest = new Float32Array(nodes);
  let [head, waiting, unusedCount] = [0, nodes, 0];
  for (let node = 0; node < nodes; node++) sizes[labels[node]]++;
  for (let label = 0; label < nodes; label++) if (sizes[label] === 0) unused[unusedCount++] = label;

  const move = (node: number): number => {
    const [own, price, end] = [labels[node], penalty * strengths[node], neighbors.read(node)];
    tally.clear();
    tally.add(neighbors, end, labels);
    // Rounding must not pass for a gain, or two nodes could trade places for ever.
    let [best, most] = [
      own,
      tally.weightOf(own) - price * (totals[own] - strengths[node]) + 1e-10 * strengths[node],
    ];
    if (most < 0 && sizes[own] > 1) [best, most] = [unused[unusedCount - 1], 0];
    for (let at = 0, { found, weights, length } = tally; at < length; at++) {
      const gain = weights[at] - price * totals[found[at]];
      if (gain > most && found[at] !== own) {
        best = found[at];
        most = gain;
      }
    }
    if (best === own) return end - neighbors.start;
    if (sizes[best]++ === 0) unusedCount--;
    if (--sizes[own] === 0) unused[unusedCount++] = own;
    totals[own] -= strengths[node];
    totals[(labels[node] = best)] += strengths[node];
    for (let { start: at, found, weights } = neighbors; at < end; at++) {
      if (isQueued[found[at]] || labels[found[at]] === best) continue;
      unrest[found[at]] += weights ? weights[at] : 1;
      if (unrest[found[at]] >= LEAST_UNREST * strengths[found[at]])
        isQueued[(queue[(head + waiting++) % nodes] = found[at])] = 1;
    }
    return end - neighbors.start;
  };
  for (let looks = 0; waiting > 0 && looks < MOST_LOOKS * nodes; looks++) {
    const node = queue[head];
    head = (head + 1) % nodes;
    waiting--;
    unrest[node] = isQueued[node] = 0;
    if (pacer.tick(move(node))) await pacer.pause();
  }
}

/** Parts of the communities, grown from single nodes. Only what is well connected to the rest of its community merges. */
async function refine(
  { neighbors, strengths }: Level,
  labels: Uint32Array,
  { penalty, randomness, random, pacer }: Setting,
): Promise<Uint32Array> {
  const nodes = labels.length;
  const [totals, parts, ofParts, isAlone, tally] = [
    strengthsOf(labels, strengths),
    countingUp(nodes),
    strengths.slice(),
    new Uint8Array(nodes).fill(1),
    new Tally(nodes),
  ];
  /** The weight between each part and the rest of its community. */
  const outward = new Float64Array(nodes);
  const measure = (node: number): number => {
    const end = neighbors.read(node);
    const { found, weights, start } = neighbors;
    for (let at = start; at < end; at++)
      if (labels[found[at]] === labels[node]) outward[node] += weights ? weights[at] : 1;
    return end - start;
  };
  for (let node = 0; node < nodes; node++) if (pacer.tick(measure(node))) await pacer.pause();

  const isWellConnected = (part: number): boolean =>
    outward[part] >= penalty * ofParts[part] * (totals[labels[part]] - ofParts[part]);
  const merge = (node: number): number => {
    if (!isAlone[node] || !isWellConnected(node)) return 0;
    const end = neighbors.read(node);
    tally.clear();
    tally.add(neighbors, end, parts);
    let [best, most] = [node, -Infinity];
    for (let at = 0, { found, weights, length } = tally; at < length; at++) {
      const gain = weights[at] - penalty * strengths[node] * ofParts[found[at]];
      if (labels[found[at]] !== labels[node] || gain < 0 || !isWellConnected(found[at])) continue;
      // The largest after Gumbel noise is a draw by the exponentials of the gains.
      const drawn = gain - randomness * Math.log(-Math.log(random.fraction() || 0.5));
      if (drawn > most) [best, most] = [found[at], drawn];
    }
    if (best !== node) {
      outward[best] += outward[node] - 2 * tally.weightOf(best);
      ofParts[(parts[node] = best)] += strengths[node];
      isAlone[best] = 0;
    }
    return end - neighbors.start;
  };
  for (const node of shuffled(nodes, random)) if (pacer.tick(merge(node))) await pacer.pause();
  return parts;
}

/** One iteration, which starts from some communities and improves them in place. It returns the level that has one node for each. */
export async function improve(first: Level, communities: Uint32Array, setting: Setting): Promise<Level> {
  const nodeOf = countingUp(communities.length);
  for (let level = first, labels = communities.slice(); ;) {
    await moveNodes(level, labels, setting);
    const count = renumber(labels);
    if (count === labels.length) {
      communities.set(nodeOf);
      return level;
    }
    let parts = await refine(level, labels, setting);
    let partCount = renumber(parts);
    if (partCount === labels.length) [parts, partCount] = [labels, count];
    const next = new Uint32Array(partCount);
    for (let node = 0; node < labels.length; node++) next[parts[node]] = labels[node];
    for (let node = 0; node < nodeOf.length; node++) nodeOf[node] = parts[nodeOf[node]];
    [level, labels] = [await contracted(level, parts, partCount, setting.room, setting.pacer), next];
  }
}
