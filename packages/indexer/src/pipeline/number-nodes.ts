/** The stages of a build that find the nodes and give each a position. */
import { flag, counted, InputError, quote, sumOf, UsageError } from '@k2graph/base';
import { REVERSED_HOSTS } from '@k2graph/formats';
import { describeSides } from '@k2graph/graph';
import { strayByteNotices, type ParsedInput, type ParsedLabels } from '../input/parsed.js';
import { segmentSettings, type Segment } from '../input/segments.js';
import type { IndexOptions } from '../options.js';
import { partSides } from '../steps/part-sides.js';
import type { Numbered } from '../steps/numbering.js';
import { viewBlob } from '../store/blobs.js';
import { storeSections } from '../store/sections.js';
import {
  declaredRange,
  holdsEdges,
  isCertain,
  largestIdOf,
  numberOwnKeys,
  sortAndNumber,
  type NumberedNodes,
} from './number-own-keys.js';
import { inStage, taskOf, type Planning, type Resources } from './planning.js';
import { shareOut } from './share-out.js';

/** Labels are looked up in a table with four bytes for every id, used or not. */
const [SMALL_ID_TABLE, MOST_IDS_A_LABEL] = [1 << 26, 1 << 10];

function idsWithOneLabel({ numbering, nodes }: Numbered): string {
  const positions =
    numbering.kind === 'labels' ? viewBlob(numbering.positions, Uint32Array) : new Uint32Array(0);
  const isTaken = new Uint8Array(nodes);
  const later = positions.findIndex((position) => position < nodes && isTaken[position]++ > 0);
  return later < 0 ? 'some ids' : `the ids ${positions.indexOf(positions[later])} and ${later}`;
}

function* numberLabels(
  resources: Resources,
  inputs: readonly ParsedInput[],
  segments: readonly Segment[],
  parts: readonly ParsedLabels[],
  options: IndexOptions,
): Planning<NumberedNodes> {
  const name = parts.length === 1 ? parts[0].name : `${parts[0].name} and the other label files`;
  const filled = parts.filter((part) => part.batches.length > 0);
  const format = filled.at(0)?.format ?? 'names';
  const odd = filled.find((part) => part.format !== format);
  if (odd)
    throw new InputError(
      `its labels look like ${odd.format}, but those before like ${format}; set ${flag('labelFormat')}`,
      odd.name,
    );
  const textual = inputs.find((input) => input.firstText);
  if (textual?.firstText) {
    const problem = `labels name numbered nodes, but ${quote(textual.firstText.key)} is not a plain integer`;
    throw new InputError(problem, textual.report.name, textual.firstText.line);
  }

  const declared = declaredRange(inputs);
  const firstId = format === 'names' ? (declared?.first ?? inputs[0].firstId ?? 0) : 0;
  const largestId = largestIdOf(segments);
  const listed = sumOf(parts, (part) => sumOf(part.batches, (batch) => batch.names.count));
  const headings = parts.filter((part) => part.mayHaveHeading);
  const hasHeadings = listed - headings.length === (declared?.count ?? largestId + 1 - firstId);
  const batches = parts.flatMap((part) => part.batches.slice(Number(hasHeadings && headings.includes(part))));
  const labels = sumOf(batches, (batch) => batch.names.count);
  const idEnd = format === 'names' ? firstId + labels : largestIdOf(batches) + 1;
  const mayStartAtOne =
    format === 'names' &&
    !declared &&
    firstId === 0 &&
    largestId > 0 &&
    !segments.some((part) => part.hasIdZero);
  const advice = mayStartAtOne
    ? '; no edge has the id 0, so if the ids start at 1, write each label as id<TAB>name'
    : '';
  if (declared && labels !== declared.count) {
    throw new InputError(
      `found ${counted(labels, 'label')} for a graph of ${counted(declared.count, 'node')}`,
      name,
    );
  }
  if (largestId >= idEnd) {
    throw new InputError(
      `found ${counted(labels, 'label')}, but the graph has ids up to ${largestId} and so needs ${counted(largestId + 1 - firstId, 'label')}${advice}`,
      name,
    );
  }
  // One line too many, such as a heading, would give every node its neighbour's name.
  if (format === 'names' && !declared && largestId + 1 < idEnd && !options.ignoreCounts) {
    throw new InputError(
      `found ${counted(labels, 'label')}, but the graph needs ${counted(Math.max(0, largestId + 1 - firstId), 'label')}; ` +
        `remove any header line, or pass ${flag('ignoreCounts', true)} if the last are nodes without edges`,
      name,
    );
  }
  if (declared && idEnd > declared.first + declared.count) {
    throw new InputError(
      `a label has the id ${idEnd - 1}, but the graph's last node is ${declared.first + declared.count - 1}`,
      name,
    );
  }

  if (idEnd > Math.max(SMALL_ID_TABLE, MOST_IDS_A_LABEL * labels)) {
    throw new InputError(
      `the ids of its ${counted(labels, 'label')} reach ${idEnd - 1}, which is too sparse; number the nodes from 0, or put the names in the edge list`,
      name,
    );
  }

  const notices = strayByteNotices(
    name,
    batches.map((batch) => batch.names),
  );
  if (labels < listed)
    notices.push(`${name}, line 1: read as a header; pass --label-format names if it names a node`);
  if (parts[0].hasReversedHosts && !options.reversedHosts) notices.push(`${name}: ${REVERSED_HOSTS}`);
  if (mayStartAtOne) notices.push(`${name}: the first label names the node 0${advice}`);
  if (!declared && largestId + 1 < idEnd) {
    notices.push(
      `${name}: found ${counted(labels, 'label')}, but no edge has an id above ${largestId}; the rest are nodes without edges`,
    );
  }
  const { numbered } = yield* sortAndNumber(
    resources,
    batches.map(({ names }) => ({ names })),
    {
      integers: batches.every((batch) => batch.allIntegers),
      inputOrder: options.order === 'input',
      reversedHosts: options.reversedHosts ?? false,
      labels: { name, firstId, ids: batches.map((batch) => batch.ids), idEnd },
    },
  );
  const repeats = labels - numbered.nodes;
  if (repeats > 0 && !(options.mergeLabels ?? filled.every((part) => part.listsAddresses)))
    throw new InputError(
      `${idsWithOneLabel(numbered)} have the same label; to keep them apart, give the names as an attribute with ${flag('nodes')}, or pass ${flag('mergeLabels', true)} if they are one node`,
      name,
    );
  if (repeats > 0)
    notices.push(
      `${name}: merged ${counted(repeats, 'repeated label')}, each with the node of the same name`,
    );
  const renumbered = numbered.numbering.kind !== 'offset';
  return {
    ...numbered,
    segments: segments.filter(holdsEdges),
    notices,
    labels: { format, encoding: parts[0].encoding ?? 'utf-8', labels, repeats, renumbered },
  };
}

/** For `--bipartite`: the same inputs, with the sources and the targets made different nodes. */
function* withSidesApart(
  resources: Resources,
  inputs: readonly ParsedInput[],
  options: IndexOptions,
): Planning<ParsedInput[]> {
  const listing = inputs.find((input) => input.nodes ?? input.listedNodes ?? input.labels ?? options.labels);
  if (listing)
    throw new UsageError(
      `${options.labels ? 'the labels list the nodes' : `the nodes of ${listing.report.name} are listed`} as one set, so ${flag('bipartite', true)} cannot part them`,
    );
  const largestId = largestIdOf(inputs.flatMap((input) => input.segments).filter(isCertain));
  const offset = largestId < 2 ** 52 ? largestId + 1 : undefined;
  const segments = inputs
    .flatMap((input) => input.segments)
    .filter((segment) => segment.role !== 'mentions' && (offset === undefined || isCertain(segment)));
  const settings = segmentSettings(resources, options);
  const groups = shareOut(
    segments,
    (segment) => segment.edges,
    resources.budget.runEdges,
    resources.budget.parallelism,
  );
  const parted = (yield* inStage(
    'sides',
    groups.map((group) => taskOf(partSides, { segments: group, offset, settings })),
  )).flat();
  return inputs.map((input, at) => ({ ...input, segments: at === 0 ? parted : [], columnOffset: offset }));
}

function noticesOnIntegers(inputs: readonly ParsedInput[], { order }: IndexOptions): string[] {
  const respelled = inputs.flatMap(({ report, segments }) =>
    segments.flatMap(({ respelled: id }) =>
      id === undefined
        ? []
        : `${report.name}: read ids such as ${quote(id)} as integers, so two spellings of a number are one node; the header "source",target keeps them text`,
    ),
  );
  return [
    ...respelled.slice(0, 1),
    ...(order === 'input'
      ? [`${flag('order', 'input')} orders text keys and labels; integer ids keep their own order`]
      : []),
  ];
}

export function* numberNodes(
  resources: Resources,
  given: readonly ParsedInput[],
  labelFiles: readonly ParsedLabels[],
  options: IndexOptions,
): Planning<NumberedNodes> {
  const parts = options.bipartite && given.every((input) => input.columnOffset === undefined);
  const inputs = parts ? yield* withSidesApart(resources, given, options) : given;
  const [{ columnOffset, listedNodes, report }] = inputs;
  const odd = inputs.find(
    (input) => input.columnOffset !== columnOffset || (input.labels && inputs.length + labelFiles.length > 1),
  );
  if (odd)
    throw new InputError(
      'it numbers its nodes in a way of its own, so it cannot be joined with the other inputs',
      odd.report.name,
    );
  const labels = [...labelFiles, ...inputs.flatMap((input) => input.labels ?? [])];
  if (labels.length > 0) {
    const segments = inputs.flatMap((input) => input.segments).filter(isCertain);
    return yield* numberLabels(resources, inputs, segments, labels, options);
  }

  const numbered = yield* numberOwnKeys(resources, inputs, options);
  if (
    inputs.length === 1 &&
    listedNodes !== undefined &&
    listedNodes !== numbered.nodes &&
    !options.ignoreCounts
  ) {
    const cause =
      numbered.nodes > listedNodes
        ? 'some edges have ends that it does not list'
        : 'some share an id (1 and "1" are one id)';
    throw new InputError(
      `it lists ${counted(listedNodes, 'node')} but has ${numbered.nodes}: ${cause}; ${flag('ignoreCounts', true)} reads it as it is`,
      report.name,
    );
  }
  const bipartite = `${report.name} is bipartite: its sources are the nodes row:ID, and its targets the nodes column:ID`;
  if (parts && columnOffset === undefined) return { ...numbered, notices: [bipartite] };
  if (columnOffset === undefined) {
    return numbered.keyType === 'integer'
      ? { ...numbered, notices: noticesOnIntegers(inputs, options) }
      : numbered;
  }
  const sides = storeSections(resources.store, (sink) =>
    describeSides(sink, { offset: columnOffset, firstId: parts ? 0 : 1 }),
  );
  return { ...numbered, keys: { ...numbered.keys, ...sides }, notices: [bipartite] };
}
