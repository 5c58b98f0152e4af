/** What reading the inputs gives the pipeline. */
import { flag } from '@k2graph/base';
import type { LabelFormat, NodeTable, ReadResult } from '@k2graph/formats';
import type { ParsedRows } from '../attributes/rows.js';
import type { StoredBlob } from '../store/blobs.js';
import type { Segment } from './segments.js';
import type { StoredNames } from './stored-names.js';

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
  readonly sheets?: readonly string[];
  readonly batches: readonly LabelBatch[];
  /** The first batch is one line, which is a heading if the graph needs one label less. */
  readonly mayHaveHeading?: boolean;
  readonly hasReversedHosts?: boolean;
  /** As in `LabelDialect`. */
  readonly listsAddresses?: boolean;
  /** Its other columns. */
  readonly ignored?: readonly string[];
}

/** A label file under one choice of its column of ids. */
export interface LabelReading extends ParsedLabels {
  readonly column: number;
  readonly heading?: string;
  /** The first row that does not fit. */
  readonly failure?: { readonly problem: string; readonly line?: number };
}

export type ParsedTable = ParsedRows & Pick<NodeTable, 'notices' | 'sheets'>;

export interface ParsedSources {
  readonly inputs: readonly ParsedInput[];
  readonly labels?: readonly (readonly LabelReading[])[];
  readonly tables?: readonly ParsedTable[];
}

/** Stray bytes are kept, so two keys never become one. */
export const strayByteNotices = (name: string, names: readonly (StoredNames | undefined)[]): string[] =>
  names.some((batch) => batch?.hasStrayBytes)
    ? [
        `${name} has bytes that are not UTF-8, which are kept as they are; ${flag('encoding')} names another character set`,
      ]
    : [];

/** An input whose edges came from this process and not from a file. */
export function suppliedInput(name: string, segments: readonly Segment[]): ParsedInput {
  return {
    report: { name, format: 'edges', lines: 0, edges: 0, badLines: 0 },
    notices: [],
    segments,
    isSupplied: true,
  };
}
