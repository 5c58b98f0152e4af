/** A BVGraph encoder on strings of bits that makes arbitrary valid choices, to test the reader with. */
import { join } from 'node:path';
import { fileWith, freshFolder } from './graphs.js';

const lg = (value) => value.toString(2).length - 1;
const fold = (signed) => (signed >= 0 ? 2 * signed : -2 * signed - 1);

export function codesFor(littleEndian, zetaK) {
  const field = (value, width) => {
    const bits = width === 0 ? '' : value.toString(2).padStart(width, '0');
    return littleEndian ? [...bits].reverse().join('') : bits;
  };
  const unary = (value) => `${'0'.repeat(value)}1`;
  const belowTop = (value) => field(value - 2 ** lg(value), lg(value));
  const gamma = (value) => unary(lg(value + 1)) + belowTop(value + 1);
  const minimal = (value, end) => {
    const short = 2 ** (lg(end) + 1) - end;
    return value < short
      ? field(value, lg(end))
      : field(Math.floor((value + short) / 2), lg(end)) + ((value + short) % 2);
  };
  const zeta = (k) => (value) => {
    const h = Math.floor(lg(value + 1) / k);
    return unary(h) + minimal(value + 1 - 2 ** (h * k), 2 ** (h * k + k) - 2 ** (h * k));
  };
  const pi = (k) => (value) =>
    unary(lg(value + 1) >> k) + field(lg(value + 1) % 2 ** k, k) + belowTop(value + 1);
  const omega = (value) => (value === 1 ? '' : `${omega(lg(value))}1${belowTop(value)}`);
  return {
    UNARY: unary,
    GAMMA: gamma,
    DELTA: (value) => gamma(lg(value + 1)) + belowTop(value + 1),
    ZETA: zeta(zetaK),
    ZETA1: zeta(1),
    ZETA5: zeta(5),
    PI1: pi(1),
    PI4: pi(4),
    OMEGA: (value) => `${omega(value + 1)}0`,
    GOLOMB: (value) => unary(Math.floor(value / zetaK)) + minimal(value % zetaK, zetaK),
    NIBBLE: (value) =>
      [...value.toString(8)]
        .map((digit, at, all) => Number(at === all.length - 1) + field(Number(digit), 3))
        .join(''),
  };
}

export function bytesOf(bits, littleEndian) {
  const octets = (bits.match(/.{1,8}/g) ?? []).map((octet) => [...octet.padEnd(8, '0')]);
  return Uint8Array.from(octets, (octet) => parseInt((littleEndian ? octet.reverse() : octet).join(''), 2));
}

function runsOf(items, joins) {
  const runs = [];
  items.forEach((item, at) =>
    at > 0 && joins(items[at - 1], item) ? runs.at(-1).push(item) : runs.push([item]),
  );
  return runs;
}

function encodeList(node, list, reference, borrowed, { windowSize, minInterval }, put) {
  let bits = put('OUTDEGREES', list.length);
  if (list.length === 0) return bits;
  if (windowSize > 0) bits += put('REFERENCES', reference);
  if (reference > 0) {
    const blocks = runsOf([true, ...borrowed.map((id) => list.includes(id))], (a, b) => a === b).slice(0, -1);
    bits +=
      put('BLOCK_COUNT', blocks.length) + blocks.map((block) => put('BLOCKS', block.length - 1)).join('');
  }
  let rest = list.filter((id) => !borrowed.includes(id));
  if (rest.length > 0 && minInterval > 0) {
    const intervals = runsOf(rest, (a, b) => a + 1 === b).filter((run) => run.length >= minInterval);
    bits += put('INTERVALS', intervals.length);
    intervals.forEach((run, at) => {
      bits += put('INTERVALS', at === 0 ? fold(run[0] - node) : run[0] - intervals[at - 1].at(-1) - 2);
      bits += put('INTERVALS', run.length - minInterval);
    });
    rest = rest.filter((id) => !intervals.flat().includes(id));
  }
  return (
    bits + rest.map((id, at) => put('RESIDUALS', at === 0 ? fold(id - node) : id - rest[at - 1] - 1)).join('')
  );
}

/** Writes the three files, and returns their base name. `flags` maps fields to codes. */
export function writeBvgraph(lists, settings = {}, propertyChanges = {}) {
  const {
    windowSize = 7,
    maxDepth = 3,
    minInterval = 4,
    zetaK = 3,
    flags = {},
    endianness,
    offsets = true,
  } = settings;
  const littleEndian = endianness === 'little';
  const names = {
    REFERENCES: 'UNARY',
    RESIDUALS: 'ZETA',
    BLOCK_COUNT: endianness ? flags.BLOCKS : undefined,
    ...flags,
  };
  const putter = (codes) => (field, value) => codes[names[field] ?? 'GAMMA'](value);
  const depths = [];
  const encoded = lists.map((list, node) => {
    const wanted = Math.min(node, windowSize, (node * 5) % 4 === 3 ? 0 : 1 + (node % 3));
    const reference = list.length > 0 && wanted > 0 && depths[node - wanted] < maxDepth ? wanted : 0;
    depths.push(reference > 0 ? depths[node - reference] + 1 : 0);
    const borrowed = reference > 0 ? lists[node - reference] : [];
    return encodeList(
      node,
      list,
      reference,
      borrowed,
      { windowSize, minInterval },
      putter(codesFor(littleEndian, zetaK)),
    );
  });
  const properties = {
    graphclass: 'it.unimi.dsi.webgraph.BVGraph',
    version: 0,
    nodes: lists.length,
    arcs: lists.flat().length,
    windowsize: windowSize,
    maxrefcount: maxDepth,
    minintervallength: minInterval,
    zetak: zetaK,
    compressionflags: Object.entries(flags)
      .map((flag) => flag.join('_'))
      .join(' | '),
    ...(endianness && { endianness }),
    ...propertyChanges,
  };
  const folder = freshFolder();
  fileWith(
    Object.entries(properties)
      .map((entry) => entry.join('='))
      .join('\n'),
    'g.properties',
    folder,
  );
  fileWith(bytesOf(encoded.join(''), littleEndian), 'g.graph', folder);
  const lengths = ['', ...encoded].map((bits) => putter(codesFor(false, zetaK))('OFFSETS', bits.length));
  if (offsets) fileWith(bytesOf(lengths.join(''), false), 'g.offsets', folder);
  return join(folder, 'g');
}
