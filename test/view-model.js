/** Random graphs and selections, and what a view should hold, worked out with plain arrays. */
import { range } from '@k2graph/testing';

const HOSTS = ['a.org', 'b.org', 'www.b.org'];
export const hostOf = (key) => new URL(key).host;

export function randomGraph(random, directed) {
  const below = (end) => Math.floor(random() * end);
  const nodes = range(24)
    .map((at) => `https://${HOSTS[at % 3]}/${at}`)
    .sort();
  const weights = new Map();
  for (let made = 0; made < 90; made++) {
    const ends = [below(22), below(22)];
    if (!directed) ends.sort((a, b) => a - b);
    weights.set(ends[0] * 100 + ends[1], 1 + below(6));
  }
  const edges = [...weights]
    .sort(([a], [b]) => a - b)
    .map(([cell, weight]) => ({ source: nodes[Math.floor(cell / 100)], target: nodes[cell % 100], weight }));
  return { directed, nodes, edges };
}

export const describedNodes = ({ nodes }) =>
  nodes.map((key) => ({ key, attributes: { length: key.length } }));

/** Each part of it has a flag too. */
export function randomSelection(random, { nodes }) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const parts = {
    from: () => pick([{ host: pick(HOSTS) }, { domain: 'b.org' }, { prefix: `https://${pick(HOSTS)}/1` }]),
    to: () => pick([{ domain: 'b.org' }, { host: 'a.org' }]),
    within: () => pick([{ domain: 'b.org' }, { around: pick(nodes), hops: pick([1, 2]) }]),
    minWeight: () => pick([0, 2, 5]),
    maxWeight: () => pick([5, 6]),
    external: () => 'host',
    selfLoops: () => false,
  };
  return Object.fromEntries(
    Object.entries(parts).flatMap(([name, make]) => (random() < 0.25 ? [[name, make()]] : [])),
  );
}

export function selectionFlags(selection) {
  return Object.entries(selection).flatMap(([name, value]) => {
    const [[kind, text]] = Object.entries(Object(value)).concat([[]]);
    if (name === 'from' || name === 'to') return [`--${name}-${kind}`, text];
    if (name === 'within')
      return kind === 'around'
        ? ['--around', text, '--hops', `${value.hops}`]
        : ['--within', `${kind}:${text}`];
    return value === false ? ['--no-self-loops'] : [`--${name.replace('W', '-w')}`, `${value}`];
  });
}

function matcher({ host, domain, prefix, around, hops }, edges) {
  if (around === undefined)
    return (key) =>
      hostOf(key) === host ||
      `.${hostOf(key)}`.endsWith(`.${domain}`) ||
      (!!prefix && key.startsWith(prefix));
  let near = [around];
  for (let hop = 0; hop < hops; hop++)
    near = near.concat(
      edges.flatMap(({ source, target }) =>
        near.includes(source) || near.includes(target) ? [source, target] : [],
      ),
    );
  return (key) => near.includes(key);
}

export function naiveView(model, { from, to, within, minWeight, maxWeight, external, selfLoops }) {
  const kept = model.edges.filter(
    ({ source, target, weight }) =>
      weight >= (minWeight ?? 0) &&
      weight <= (maxWeight ?? 9) &&
      !(external && hostOf(source) === hostOf(target)) &&
      !(selfLoops === false && source === target),
  );
  const [isSource, isTarget] = [from, to].map((side) => {
    const tests = [side, within].filter(Boolean).map((selector) => matcher(selector, kept));
    return tests.length > 0 ? (key) => tests.every((test) => test(key)) : undefined;
  });
  const fits = (source, target) => (isSource?.(source) ?? true) && (isTarget?.(target) ?? true);
  const edges = kept.filter(
    ({ source, target }) => fits(source, target) || (!model.directed && fits(target, source)),
  );
  const keepsAll = !isSource && !isTarget && (minWeight ?? maxWeight) === undefined;
  const nodes = model.nodes.filter(
    (key) =>
      keepsAll ||
      isSource?.(key) ||
      isTarget?.(key) ||
      edges.some(({ source, target }) => source === key || target === key),
  );
  return { ...model, nodes, edges };
}
