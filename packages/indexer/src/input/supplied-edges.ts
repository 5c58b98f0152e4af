/** Edges that a program gives one by one. */
import { InputError, quote } from '@k2graph/base';
import type { EdgeSink, Sinks } from '@k2graph/formats';
import type { Key } from '@k2graph/graph';
import { ByteBuffer } from '@k2graph/storage';
import { appendInteger, encodeKey } from '@k2graph/succinct';

export type EdgeInput =
  | readonly [source: Key, target: Key, weight?: number]
  | readonly Key[]
  | { readonly source: Key; readonly target: Key; readonly weight?: number };

function partsOf(edge: EdgeInput, number: number): readonly (Key | undefined)[] {
  const given = Object(edge) as EdgeInput;
  if ('source' in given) return [given.source, given.target, given.weight];
  if (given === edge && Symbol.iterator in given) return given;
  throw new InputError(`edge ${number} is neither [source, target] nor { source, target }`);
}

/** A key as the bytes that a file would have for it. */
function appendKey(key: unknown, out: ByteBuffer): void {
  if ((typeof key !== 'string' && typeof key !== 'number') || key === '') {
    throw new InputError(
      `a key must be a number or a string that is not empty, found ${key === '' ? 'an empty one' : `a value of the type ${typeof key}`}`,
    );
  }
  if (typeof key === 'number' && !(Math.abs(key) <= Number.MAX_SAFE_INTEGER))
    throw new InputError(`the number ${key} cannot be told from others; give such keys as strings`);
  if (typeof key === 'number' && Number.isInteger(key) && key >= 0) appendInteger(key, out);
  else out.append(encodeKey(String(key)));
}

export class EdgeWriter {
  edges = 0;
  hasWeights = false;
  private readonly keys = new ByteBuffer();

  constructor(
    private readonly sinks: Sinks,
    private readonly ignoresWeights: boolean,
  ) {}

  addNode(key: unknown): void {
    this.add(this.sinks('nodes'), key, key);
  }

  addEdge(edge: EdgeInput): void {
    const [source, target, weight] = partsOf(edge, ++this.edges);
    const sink = this.sinks('edges');
    this.hasWeights ||= weight !== undefined;
    sink.weight = 1;
    if (weight !== undefined && !this.ignoresWeights) {
      if (typeof weight !== 'number' || !Number.isFinite(weight))
        throw new InputError(
          `edge ${this.edges} has the weight ${quote(String(weight))}, which is not a finite number; "weighted: false" ignores weights`,
        );
      sink.weight = weight + 0;
    }
    this.add(sink, source, target);
  }

  private add(sink: EdgeSink, source: unknown, target: unknown): void {
    const { keys } = this;
    keys.length = 0;
    appendKey(source, keys);
    const middle = keys.length;
    appendKey(target, keys);
    sink.addKeys(keys.bytes, 0, middle, middle, keys.length);
  }
}

export const isEdge = (item: unknown): item is EdgeInput =>
  Array.isArray(item) || (item instanceof Object && 'source' in item);
