import { KernelModule } from '@k2graph/storage';
import { COMPILED } from './compiled.js';

/** What assembly/index.ts exports. `text`, `out`, `pairs` and `times` are addresses. */
export interface ParserExports {
  parseIdPairs(text: number, separator: number, otherSeparator: number, out: number, room: number): number;
  parseTimedIds(
    text: number,
    separator: number,
    otherSeparator: number,
    sourceColumn: number,
    targetColumn: number,
    timeColumn: number,
    mostFields: number,
    pairs: number,
    times: number,
    room: number,
  ): number;
  idPairsEnd(): number;
}

/** The zeros that must follow a text, since the kernels read many bytes at once. */
export const TEXT_PADDING = 96;

export const PARSER_KERNELS = new KernelModule<ParserExports>(COMPILED);
