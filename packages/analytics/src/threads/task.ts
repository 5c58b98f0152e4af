/** Work that any thread can do, and how its data reaches a worker. */
import type { GraphIndex } from '@k2graph/graph';
import type { ArrayType } from '@k2graph/storage';
import { Lists, type ListRecipe, type SentLists } from '../adjacency/lists.js';

/** Does one numbered chunk of a task. A long one is a generator, so that the caller's thread can pause where it yields. */
export type Step = ((chunk: number) => void) | ((chunk: number) => Generator);

/**
 * A loop whose chunks may run in any order, on any threads. The job holds numbers, shared arrays and `Lists`. Each thread opens
 * it once, and has a `lane` of its own, from 0 up. Every task is listed in worker.ts.
 */
export interface Task<Job> {
  readonly name: string;
  open(job: Job, lane: number, index: GraphIndex): Step;
}

export const stepsOf = (step: Step, chunk: number): Iterable<unknown> =>
  (step as (chunk: number) => Iterable<unknown> | undefined)(chunk) ?? [];

const ARRAY_TYPES = { Uint8Array, Int32Array, Uint32Array, Float32Array, Float64Array, BigInt64Array };

/** An array travels as its buffer and numbers, since one of 4 GiB would arrive cut short. */
interface SentArray {
  readonly arrayType: keyof typeof ARRAY_TYPES;
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
  readonly byteLength: number;
}

function mapParts(value: unknown, map: (part: unknown) => unknown): unknown {
  if (Array.isArray(value)) return typeof value[0] === 'number' ? value : value.map(map);
  if (Object.getPrototypeOf(value ?? 0) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value as object).map(([name, part]) => [name, map(part)]));
}

export function packJob(value: unknown): unknown {
  if (value instanceof Lists) return { sentLists: packJob(value.send()) };
  if (!ArrayBuffer.isView(value)) return mapParts(value, packJob);
  const { buffer, byteOffset, byteLength } = value;
  if (!(buffer instanceof SharedArrayBuffer)) throw new TypeError('the arrays of a job must be shared');
  return { arrayType: value.constructor.name, buffer, byteOffset, byteLength };
}

export function unpackJob(value: unknown, index: GraphIndex, recipes: readonly ListRecipe<never>[]): unknown {
  const unpack = (part: unknown): unknown => unpackJob(part, index, recipes);
  if (typeof value !== 'object' || value === null) return value;
  if ('sentLists' in value) return Lists.receive(unpack(value.sentLists) as SentLists, index, recipes);
  if (!('arrayType' in value)) return mapParts(value, unpack);
  const { arrayType, buffer, byteOffset, byteLength } = value as SentArray;
  const type = ARRAY_TYPES[arrayType] as ArrayType<unknown>;
  return new type(buffer, byteOffset, byteLength / type.BYTES_PER_ELEMENT);
}
