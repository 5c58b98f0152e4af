import { countLess } from '@k2graph/base';
import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';

/** Past this many decimal places, a table of the distinct weights is usually smaller. */
const MOST_DECIMALS = 6;
const POWERS_OF_TEN = [1, 10, 100, 1000, 10_000, 100_000, 1_000_000];
/** Below this, scaling a decimal and rounding finds its integer for certain. */
export const MOST_SCALED = 2 ** 50;
/** Below this, every partial sum and every difference of two is exact, interleaved or not. */
const MOST_EXACT_TOTAL = 2 ** 51;

/** What choosing a coding needs to know of some weights. The same whatever their order or grouping. */
export interface WeightSurvey {
  readonly least: number;
  readonly most: number;
  /** The fewest decimal places that write them all exactly; Infinity if too many. */
  readonly decimals: number;
  /** The sum of their magnitudes, each rounded up, and capped at 2^53. */
  readonly magnitude: number;
}

const isWrittenBy = (weight: number, decimals: number): boolean =>
  Math.round(weight * POWERS_OF_TEN[decimals]) / POWERS_OF_TEN[decimals] === weight;

export function surveyWeights(weights: Float64Array): WeightSurvey {
  let [least, most, decimals, magnitude] = [Infinity, -Infinity, 0, 0];
  for (let index = 0; index < weights.length; index++) {
    const weight = weights[index];
    if (weight < least) least = weight;
    if (weight > most) most = weight;
    magnitude += Math.ceil(Math.abs(weight));
    // A huge weight may be written by few places and not by more, so each is tried from none up.
    if (decimals > MOST_DECIMALS || isWrittenBy(weight, decimals)) continue;
    let own = 0;
    while (own <= MOST_DECIMALS && !isWrittenBy(weight, own)) own++;
    decimals = Math.max(decimals, own);
  }
  return {
    least,
    most,
    decimals: decimals > MOST_DECIMALS ? Infinity : decimals,
    magnitude: Math.min(magnitude, 2 ** 53),
  };
}

export function joinSurveys(surveys: readonly WeightSurvey[]): WeightSurvey {
  return surveys.reduce(
    (all, survey) => ({
      least: Math.min(all.least, survey.least),
      most: Math.max(all.most, survey.most),
      decimals: Math.max(all.decimals, survey.decimals),
      magnitude: Math.min(all.magnitude + survey.magnitude, 2 ** 53),
    }),
    surveyWeights(new Float64Array(0)),
  );
}

export function checkSurvey({ least, most, decimals }: WeightSurvey): void {
  checkFormat(
    (decimals === Infinity || decimals in POWERS_OF_TEN) &&
      (Number.isFinite(least) ? least <= most && most < Infinity : least === Infinity && most === -Infinity),
    'the coding of the weights is not valid',
  );
}

/** A page's coding must be that of all the weights, since sums are taken in the units of that. */
export function checkCoding({ survey: own }: WeightCoding, survey: WeightSurvey): void {
  checkFormat(
    (['least', 'most', 'decimals', 'magnitude'] as const).every((fact) => own[fact] === survey[fact]),
    'the pages disagree on the weights',
  );
}

export function needsTable({ least, most, decimals }: WeightSurvey): boolean {
  if (least > most) return false;
  const largest = Math.max(-least, most);
  if (decimals === 0) return largest > Number.MAX_SAFE_INTEGER || most - least > Number.MAX_SAFE_INTEGER;
  return decimals === Infinity || largest * POWERS_OF_TEN[decimals] >= MOST_SCALED;
}

/** Sorts weights in place and returns the distinct ones. */
function distinctWeights(weights: Float64Array): Float64Array {
  weights.sort();
  let kept = 0;
  for (let index = 0; index < weights.length; index++) {
    if (kept === 0 || weights[index] !== weights[kept - 1]) weights[kept++] = weights[index];
  }
  return weights.subarray(0, kept);
}

/**
 * Weights as natural numbers in the same order, with nothing rounded. Integers and short decimals are
 * counted in `units` of 10^−decimals from the least one. Any other weights get their rank in a table.
 */
export class WeightCoding {
  /** What a weight is multiplied by to give its units; 1 with a table. */
  readonly scale: number;
  readonly largestCode: number;
  private readonly leastUnits: number;

  private constructor(
    readonly survey: WeightSurvey,
    private readonly table?: Float64Array,
  ) {
    const isLinear = table === undefined && survey.least <= survey.most;
    this.scale = isLinear ? POWERS_OF_TEN[survey.decimals] : 1;
    this.leastUnits = isLinear ? Math.round(survey.least * this.scale) : 0;
    this.largestCode = table
      ? table.length - 1
      : isLinear
        ? Math.round(survey.most * this.scale) - this.leastUnits
        : 0;
  }

  /** A coding of some weights, or of a part of those that `survey` describes. A table holds just that part. */
  static of(weights: Float64Array, survey: WeightSurvey = surveyWeights(weights)): WeightCoding {
    return new WeightCoding(
      survey,
      needsTable(survey) ? distinctWeights(weights.slice()).slice() : undefined,
    );
  }

  /** A coding that knows the units and the sums of the surveyed weights, but has no table of them. */
  static unitsFor(survey: WeightSurvey): WeightCoding {
    return WeightCoding.of(new Float64Array(0), survey);
  }

  static read(reader: LayoutReader): WeightCoding {
    const [least, most, decimals, magnitude] = reader.array(Float64Array, 4);
    const survey = { least, most, decimals, magnitude };
    const table = reader.array(Float64Array, reader.number());
    checkSurvey(survey);
    checkFormat(
      needsTable(survey) === table.length > 0 && (decimals > 0 || table.every(Number.isInteger)),
      'the coding of the weights is not valid',
    );
    return new WeightCoding(survey, table.length > 0 ? table : undefined);
  }

  write(writer: LayoutWriter): void {
    const { least, most, decimals, magnitude } = this.survey;
    writer.array(Float64Array.of(least, most, decimals, magnitude));
    writer.number(this.table?.length ?? 0);
    if (this.table) writer.array(this.table);
  }

  verify(): void {
    const increases = this.table?.every(
      (weight, code, table) => Number.isFinite(weight) && (code === 0 || weight > table[code - 1]),
    );
    checkFormat(increases ?? true, 'the table of weights is out of order');
  }

  /** Whether any sum of units is an exact integer, so that sums can be stored as counts are. */
  get sumsAreExact(): boolean {
    return this.table === undefined && this.survey.magnitude * this.scale < MOST_EXACT_TOTAL;
  }

  /** Whether the sums that queries give are exact. Those of integers too large for `sumsAreExact` take longer. */
  get answersAreExact(): boolean {
    return this.sumsAreExact || this.survey.decimals === 0;
  }

  /** Whether a sum of units is as good as promised. Integers without a sign are exact until they pass 2^53. */
  trusts(units: number): boolean {
    return (
      this.sumsAreExact || this.survey.decimals > 0 || (this.survey.least >= 0 && Number.isSafeInteger(units))
    );
  }

  unitsOfWeight(weight: number): number {
    return this.table === undefined ? Math.round(weight * this.scale) : weight;
  }

  unitsOf(code: number): number {
    return this.table === undefined ? this.leastUnits + code : this.table[code];
  }

  weightOf(code: number): number {
    return this.unitsOf(code) / this.scale;
  }

  /** The code of a weight that was surveyed. */
  codeOf(weight: number): number {
    return this.table === undefined
      ? Math.round(weight * this.scale) - this.leastUnits
      : this.codesBelow(weight);
  }

  /** How many codes stand for weights less than `bound`. */
  codesBelow(bound: number): number {
    return countLess(this.largestCode + 1, (code) => this.weightOf(code), bound);
  }
}

/**
 * An exact sum of whole weights as a number, or NaN if that would round it. Past 2^64 a weight is no counter but a
 * floating-point number, whose sums are expected to round.
 */
export function numberOfSum(sum: bigint, largestWeight: number): number {
  const nearest = Number(sum);
  return Number.isFinite(nearest) && (largestWeight > 2 ** 64 || BigInt(nearest) === sum) ? nearest : NaN;
}
