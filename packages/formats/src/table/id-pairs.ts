/** The fast path of a table: lines that are just two plain integers below 10^9. */
import { copyBytes, type Region, type Scratch } from '@k2graph/storage';
import { CR, LF, SPACE, TAB } from '../bytes/characters.js';
import { PARSER_KERNELS, TEXT_PADDING, type ParserExports } from '../kernels/exports.js';

export const BATCH_LINES = 4096;
/** The kernel needs its own copy of the text, which pays only where such lines come in long runs. */
const LINES_BEFORE_KERNEL = 32;

/** One to nine digits with no leading zero, which fit 32-bit arithmetic. */
function isShortInteger(bytes: Uint8Array, start: number, end: number): boolean {
  return end - start === 1 || (end > start && end - start <= 9 && bytes[start] !== 48);
}

export class IdPairReader {
  /** The ids from the last `read`, and the start of the line after them. */
  readonly pairs: Uint32Array;
  next = 0;
  protected readonly otherSeparator: number;
  /** The arrays that a kernel must reach. */
  protected readonly outputs: Region[];
  private copy?: Uint8Array;

  constructor(
    protected readonly bytes: Uint8Array,
    protected readonly separator: number,
    private readonly scratch: Scratch,
  ) {
    this.otherSeparator = separator === SPACE ? TAB : separator;
    this.pairs = scratch.array('id pairs', Uint32Array, 2 * BATCH_LINES);
    this.outputs = [this.pairs];
    // Text that is in the scratch memory came from `readSpan`, and has its padding.
    if (scratch.kernelsFor(PARSER_KERNELS, bytes)) this.copy = bytes;
  }

  /** Reads some of the lines from `start` on, up to the first of another kind, and returns how many. */
  read(start: number): number {
    const { bytes, scratch, outputs, copy } = this;
    const kernels = copy && scratch.kernelsFor(PARSER_KERNELS, copy, ...outputs);
    if (kernels) {
      const lines = this.readWith(kernels, copy.byteOffset + start);
      this.next = (kernels.idPairsEnd() >>> 0) - copy.byteOffset;
      return lines;
    }
    const mayCopy = !copy && scratch.kernelsFor(PARSER_KERNELS, ...outputs) !== undefined;
    const lines = this.readPlainly(start, mayCopy ? LINES_BEFORE_KERNEL : BATCH_LINES);
    if (mayCopy && lines === LINES_BEFORE_KERNEL) {
      this.copy = scratch.array('text', Uint8Array, bytes.length + TEXT_PADDING).fill(0, bytes.length);
      copyBytes(bytes, this.copy);
    }
    return lines;
  }

  protected readWith(kernels: ParserExports, text: number): number {
    return kernels.parseIdPairs(
      text,
      this.separator,
      this.otherSeparator,
      this.pairs.byteOffset,
      BATCH_LINES,
    );
  }

  protected readPlainly(start: number, room: number): number {
    const { bytes, pairs, separator, otherSeparator } = this;
    let lines = 0;
    let lineStart = start;
    for (; lines < room && lineStart < bytes.length; lines++) {
      let at = lineStart;
      let source = 0;
      let byte = bytes[at];
      for (; byte >= 48 && byte <= 57; byte = bytes[++at]) source = (Math.imul(source, 10) + byte - 48) | 0;
      if ((byte !== separator && byte !== otherSeparator) || !isShortInteger(bytes, lineStart, at)) break;
      const targetStart = ++at;
      let target = 0;
      for (byte = bytes[at]; byte >= 48 && byte <= 57; byte = bytes[++at])
        target = (Math.imul(target, 10) + byte - 48) | 0;
      if ((byte !== LF && byte !== CR) || !isShortInteger(bytes, targetStart, at)) break;
      pairs[2 * lines] = source;
      pairs[2 * lines + 1] = target;
      lineStart = at + (byte === CR && at + 1 < bytes.length && bytes[at + 1] === LF ? 2 : 1);
    }
    this.next = lineStart;
    return lines;
  }
}
