/** What reading the inputs gives the pipeline. */
import { flag } from '@k2graph/base';
import { UTF_8, WINDOWS_1252, type LabelFormat, type ReadResult, type Utf8Evidence } from '@k2graph/formats';
import type { ParsedRows } from '../attributes/rows.js';
import type { StoredBlob } from '../store/blobs.js';
import type { Segment, StoredNames } from './segments.js';

export interface ParsedInput extends Omit<ReadResult, 'labels' | 'nodeColumns'> {
  readonly rows?: ParsedRows;
  readonly segments: readonly Segment[];
  readonly labels?: ParsedLabels;
  /** A program gave the edges one by one, so each is meant. */
  readonly isSupplied?: boolean;
}

export interface LabelBatch {
  readonly names: StoredNames;
  /** Absent where a label's id is its place in the list. */
  readonly ids?: StoredBlob;
  readonly largestId: number;
  /** Every name is a plain integer. */
  readonly allIntegers: boolean;
}

export interface ParsedLabels {
  readonly name: string;
  readonly format: LabelFormat;
  /** As in `Input`. */
  readonly encoding?: string;
  readonly batches: readonly LabelBatch[];
  /** The first batch is one line, which is a heading if the graph needs one label less. */
  readonly mayHaveHeading?: boolean;
  readonly hasReversedHosts?: boolean;
  /** Its other columns. */
  readonly ignored?: readonly string[];
}

export type ParsedTable = ParsedRows & { readonly notices: readonly string[] };

export interface ParsedSources {
  readonly inputs: readonly ParsedInput[];
  readonly labels?: readonly ParsedLabels[];
  readonly tables?: readonly ParsedTable[];
}

/**
 * Text with no valid multi-byte character, but with other bytes above 127, is Windows-1252. Text with both is
 * UTF-8 with faults, which are kept as they are. Neither way can two keys become one.
 */
export function settleEncoding(
  name: string,
  declared: string | undefined,
  names: readonly (Utf8Evidence | undefined)[],
): { encoding: string; isWindows1252: boolean; notices: string[] } {
  const invalid = names.some((batch) => batch?.invalid);
  const isWindows1252 = invalid && declared === undefined && !names.some((batch) => batch?.multibyte);
  const verdict = isWindows1252
    ? 'is not UTF-8 and was read as Windows-1252'
    : 'has bytes that are not UTF-8, which its keys keep as they are';
  return {
    encoding: declared ?? (isWindows1252 ? WINDOWS_1252 : UTF_8),
    isWindows1252,
    notices: invalid ? [`${name} ${verdict}; ${flag('encoding')} names another character set`] : [],
  };
}

/** An input whose edges came from this process and not from a file. */
export function suppliedInput(name: string, segments: readonly Segment[]): ParsedInput {
  return {
    report: { name, format: 'edges', lines: 0, edges: 0, badLines: 0 },
    notices: [],
    segments,
    isSupplied: true,
  };
}
