/** The one check that stands in front of every output, so that a slip in a name loses no file. */
import { statSync } from 'node:fs';
import { flag, checkPath, UsageError } from '@k2graph/base';
import { hasMagic } from '../container/header.js';
import { readFully, withFile } from './descriptors.js';
import { isSameFile } from './same-file.js';

export interface Output {
  readonly path: string;
  /** Default: some other format. A mapping is the list of old keys that a reordering build writes. */
  readonly kind?: 'index' | 'mapping';
}

export interface OutputRules {
  /** The files and descriptors that the work reads. Not even `force` lets an output replace one. */
  readonly inputs?: readonly (string | number)[];
  readonly force?: boolean;
}

const HEAD_BYTES = 1 << 16;
const INDEX_NAME = /\.k2g$/i;
const OTHER_FORMAT =
  /\.(tsv|csv|txt|tab|edges|parquet|jsonl?|ndjson|xml|graphml|gexf|gml|net|sif|dot|mtx|graph|graph-txt|xlsx?|png|svg|pdf|html|gz|zst|xz|bz2|zip|tar)$/i;

/** The extension, if it promises a format other than an index. */
export const otherFormatIn = (path: string): string | undefined => OTHER_FORMAT.exec(path)?.[1].toLowerCase();

/** The first bytes of an ordinary file. A pipe must not lose its own, and whoever opens a bad path will say what is wrong. */
function headOf(path: string): Buffer {
  try {
    const stats = statSync(path);
    const head = Buffer.alloc(stats.isFile() ? Math.min(HEAD_BYTES, stats.size) : 0);
    if (head.length > 0) withFile(path, 'r', (descriptor) => readFully(descriptor, head, 0));
    return head;
  } catch {
    return Buffer.alloc(0);
  }
}

export const isIndexFile = (path: string): boolean => hasMagic(headOf(path));

/** A key has no tab. Blanks and commas count only where there is no index that the file could belong to. */
function mayBeMapping(head: Buffer, hasIndex: boolean): boolean {
  const lines = head.toString('latin1').trimEnd().split('\n');
  const fields = hasIndex ? /^\d+[ ,;|]+\d/ : /[ ,;|]/;
  return (
    !head.includes(0) &&
    !head.includes('\t') &&
    2 * lines.filter((line) => fields.test(line)).length <= lines.length
  );
}

function objectionTo({ path, kind }: Output, others: readonly Output[]): string | undefined {
  const head = headOf(path);
  if (kind === 'index') {
    if (hasMagic(head) || INDEX_NAME.test(path)) return undefined;
    if (head.length > 0) return `${path} exists and is no index`;
    const format = otherFormatIn(path);
    return format && `the output is an index, and a name such as ${path} is for a .${format} file`;
  }
  if (hasMagic(head)) return `the output would replace the index ${path} with another kind of file`;
  if (INDEX_NAME.test(path)) return `the output is no index, and a name such as ${path} is for one`;
  const hasIndex = others.some((other) => isIndexFile(other.path));
  return kind === 'mapping' && !mayBeMapping(head, hasIndex) ? `${path} exists and is no mapping` : undefined;
}

const refusal = (objection: string): UsageError =>
  new UsageError(
    `${objection}; choose another output, or pass ${flag('force', true)} to write it all the same`,
  );

/** Refuses outputs that would replace an input, each other or a file of another kind, or whose names promise another kind. */
export function checkOutputs(outputs: readonly Output[], { inputs = [], force }: OutputRules = {}): void {
  for (const [at, output] of outputs.entries()) {
    const { path } = output;
    checkPath('the output', path);
    if (outputs.slice(0, at).some((earlier) => isSameFile(earlier.path, path)))
      throw new UsageError(`two of the outputs would both be ${path}`);
    if (inputs.some((input) => isSameFile(path, input)))
      throw new UsageError(`the output ${path} is also an input, which would be lost`);
  }
  for (const output of force ? [] : outputs) {
    const objection = objectionTo(output, outputs);
    if (objection !== undefined) throw refusal(objection);
  }
}

/** An empty result is mostly the trace of a failure upstream, or of a mistyped condition. */
export function checkEmptyResult(outputs: readonly Output[], { force }: OutputRules, lack: string): void {
  const existing = force ? undefined : outputs.find(({ path }) => headOf(path).length > 0);
  if (existing) throw refusal(`${lack}, so ${existing.path} was left as it is`);
}
