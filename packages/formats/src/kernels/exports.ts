import { KernelModule } from '@k2graph/storage';
import { COMPILED } from './compiled.js';

/** What assembly/index.ts exports. `text` and `out` are addresses. */
interface ParserExports {
  parseIdPairs(text: number, separator: number, otherSeparator: number, out: number, room: number): number;
  idPairsEnd(): number;
}

export const PARSER_KERNELS = new KernelModule<ParserExports>(COMPILED);
