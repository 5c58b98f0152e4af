/** The sections of the records. Those that lie beside an order come before it, so that it can take them up. */
import { DUPLICATE_RULES, RecordOrder, type DuplicateRule, type WeightSurvey } from '@k2graph/k2';
import { checkFormat, type Facts, type PageList } from '@k2graph/storage';
import { AttributeColumns } from '../attributes/attribute-columns.js';
import { MOST_SECONDS, NANOS, type Clock } from '../records/clock.js';
import type { RecordLog, WeightedOrder } from '../records/record-log.js';
import { verifyRecords } from '../records/verify-records.js';
import { columnsSection, describeColumns, noAttributes } from './attributes.js';
import type { SectionKind, SectionSink } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';
import { factsOfSurvey, readSurvey, WEIGHTS_SECTION } from './weights.js';

const TIME_KINDS = [undefined, 'date', 'number'] as const;

const weightsSection = (name: string, required: boolean): SectionKind<AttributeColumns> => ({
  name,
  required,
  read: (_, pages) =>
    new AttributeColumns(pages, pages.end, () => [{ name: 'weight', type: 'number' }], 'edge'),
});

export const RECORD_WEIGHTS_SECTION = weightsSection('recordWeights', true);
export const SLICE_WEIGHTS_SECTION = weightsSection('sliceWeights', false);
const RECORD_COLUMNS_SECTION = columnsSection('recordNames');

export const RECORD_VALUES_SECTION: SectionKind<AttributeColumns> = {
  name: 'recordValues',
  required: true,
  read: (facts, pages, earlier) =>
    new AttributeColumns(pages, facts.number(), earlier.need(RECORD_COLUMNS_SECTION), 'edge'),
  verify: (attributes) => attributes.verify(),
};

export const SLICES_SECTION: SectionKind<WeightedOrder> = {
  name: 'slices',
  required: false,
  read: (_, pages, earlier) => ({
    order: new RecordOrder(pages, 1),
    weights: earlier.get(SLICE_WEIGHTS_SECTION),
  }),
};

function readClock(facts: Facts): Clock | undefined {
  const kind = TIME_KINDS[facts.number(2)];
  if (!kind) return undefined;
  const [origin, step, parts] = [facts.real(), facts.number(), facts.number(NANOS)];
  const [first, last] = [facts.number(), facts.number()];
  const limit = kind === 'date' ? MOST_SECONDS : Number.MAX_SAFE_INTEGER;
  checkFormat(
    Number.isInteger(origin) &&
      Math.min(step, parts) === 1 &&
      NANOS % parts === 0 &&
      first <= last &&
      Math.max(-origin, origin + (last * step) / parts) <= limit,
    'the clock of its records is not valid',
  );
  return { kind, origin, step, parts, first, last };
}

export const RECORDS_SECTION: SectionKind<RecordLog> = {
  name: 'records',
  required: true,
  read(facts, pages: PageList, earlier): RecordLog {
    const { edges } = earlier.need(TRAITS_SECTION);
    const count = pages.end;
    const duplicates = DUPLICATE_RULES[facts.number(DUPLICATE_RULES.length - 1)];
    const clock = readClock(facts);
    const survey = earlier.get(WEIGHTS_SECTION) && readSurvey(facts);
    const weights = survey && earlier.need(RECORD_WEIGHTS_SECTION);
    const [inSlices, attributes] = [earlier.get(SLICES_SECTION), earlier.get(RECORD_VALUES_SECTION)];
    const counts = [weights?.rows, inSlices?.weights?.rows, inSlices?.order.pages.list.end, attributes?.rows];
    checkFormat(
      count >= edges && counts.every((other = count) => other === count) && (!!survey || !inSlices?.weights),
      'its sections disagree on the number of records',
    );
    return {
      count,
      duplicates,
      clock,
      survey,
      byRow: { order: new RecordOrder(pages, 0), weights },
      inSlices,
      attributes: attributes ?? noAttributes(pages.indexName, 'edge'),
    };
  },
  verify: (log, { matrix }) => verifyRecords(log, matrix),
};

export const RECORD_SECTIONS: readonly SectionKind[] = [
  RECORD_COLUMNS_SECTION,
  RECORD_VALUES_SECTION,
  RECORD_WEIGHTS_SECTION,
  SLICE_WEIGHTS_SECTION,
  SLICES_SECTION,
  RECORDS_SECTION,
];

export interface RecordFacts {
  readonly count: number;
  readonly duplicates: DuplicateRule;
  readonly clock?: Clock;
  readonly survey?: WeightSurvey;
  readonly attributes: AttributeColumns['columns'];
  readonly hasSlices: boolean;
}

/** Writes all but the pages of the records. */
export function describeRecords(sink: SectionSink, facts: RecordFacts): void {
  const { count, duplicates, clock, survey, attributes, hasSlices } = facts;
  sink.describe(
    RECORDS_SECTION,
    [
      DUPLICATE_RULES.indexOf(duplicates),
      TIME_KINDS.indexOf(clock?.kind),
      ...(clock ? [clock.origin, clock.step, clock.parts, clock.first, clock.last] : []),
      ...(survey ? factsOfSurvey(survey) : []),
    ],
    count,
  );
  if (survey) sink.describe(RECORD_WEIGHTS_SECTION, [], count);
  if (hasSlices) sink.describe(SLICES_SECTION, [], count);
  if (hasSlices && survey) sink.describe(SLICE_WEIGHTS_SECTION, [], count);
  if (attributes.length === 0) return;
  describeColumns(sink, RECORD_COLUMNS_SECTION, attributes);
  sink.describe(RECORD_VALUES_SECTION, [count], attributes.length * count);
}
