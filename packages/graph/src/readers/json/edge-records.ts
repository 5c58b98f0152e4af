import { ByteBuffer } from '@k2graph/succinct/internal';
import { quote } from '../../errors.js';
import { encodeKey, MAX_KEY_BYTES } from '../../keys/key-text.js';
import { endColumns, weightColumn } from '../column-names.js';
import { weightNotices, type LineTally } from '../parse-lines.js';
import type { EdgeSink, ReadContext, ReadResult } from '../reader.js';
import { parseWeight } from '../weights.js';

/** A number stays as it was written, since a double would round a 64-bit id. */
export interface JsonNumber {
  readonly digits: string;
}

/** A member that is an object is `undefined`; one that is an array is its JSON text. */
export type Scalar = string | JsonNumber | boolean | null | undefined;

/** The members of a node or an edge, with those of its `attributes` among them. An array's are named 1, 2, 3 … */
export type JsonRecord = Map<string, Scalar>;

const isNumber = (value: Scalar): value is JsonNumber => typeof value === 'object' && value !== null;

export function textOf(value: Scalar): string | undefined {
  return isNumber(value) ? value.digits : typeof value === 'string' ? value : undefined;
}

/** A key's bytes, or what is wrong with it. */
export function keyBytes(value: Scalar, role: string): Uint8Array | string {
  const text = textOf(value);
  if (text === undefined || text === '')
    return `the ${role} is ${text === '' ? 'empty' : 'missing, or neither text nor a number'}`;
  const bytes = encodeKey(text);
  return bytes.length > MAX_KEY_BYTES ? 'a key is longer than the limit of 1 MiB' : bytes;
}

/** Turns records into edges. */
export class EdgeRecords {
  /** Whether any end was written as a string. */
  hasStringEnds = false;
  private readonly sink: EdgeSink;
  private readonly ends = new ByteBuffer();
  private members?: { source: string; target: string };
  private weightMember?: string;

  constructor(
    private readonly name: string,
    private readonly context: ReadContext,
    private readonly tally: LineTally,
  ) {
    this.sink = context.sinks('edges');
    const { weightColumn: given } = context.options;
    if (given !== undefined) this.weightMember = String(given);
  }

  add(record: JsonRecord, line: number): void {
    const problem = this.read(record);
    if (problem !== undefined) {
      const members = [...record].map(
        ([name, value]) => `${name}: ${textOf(value) ?? JSON.stringify(value)}`,
      );
      this.tally.refuse(line, `${problem}: ${quote(members.join(', '))}`);
      return;
    }
    this.tally.edges++;
    if (this.sink.sawText)
      this.tally.firstText ??= { line, key: textOf(record.get(this.members?.source ?? '')) ?? '' };
  }

  result(format: string, directed?: boolean): ReadResult {
    const { name, members, weightMember } = this;
    const { lines, edges, badLines, notices, firstText } = this.tally;
    const weighted = this.context.options.weighted ?? false;
    const weight = weightMember === undefined ? undefined : quote(weightMember);
    const columns = members && {
      source: quote(members.source),
      target: quote(members.target),
      weight: weighted ? weight : undefined,
      ignored: [],
    };
    return {
      report: { name, format, directed, columns, lines, edges, badLines },
      notices: [...notices, ...weightNotices(name, weighted, weight)],
      firstText,
    };
  }

  private read(record: JsonRecord): string | undefined {
    const { sink, ends } = this;
    const { options } = this.context;
    const members = this.members ?? this.findMembers([...record.keys()]);
    if (!members)
      return 'cannot tell its source and target; name them with --source-column and --target-column';
    const [sourceValue, targetValue] = [record.get(members.source), record.get(members.target)];
    const source = keyBytes(sourceValue, 'source');
    const target = keyBytes(targetValue, 'target');
    if (typeof source === 'string') return source;
    if (typeof target === 'string') return target;
    this.members = members;

    if (this.weightMember === undefined && record.size > 2) {
      const others = [...record.keys()].filter((name) => name !== members.source && name !== members.target);
      this.weightMember = others.includes('3') ? '3' : others[weightColumn(others)];
    }
    if (options.weighted) {
      const member = this.weightMember ?? 'weight';
      // graphology and NetworkX take an edge without a weight to weigh 1.
      const mayLack = options.weightColumn === undefined && !record.has(member);
      sink.weight = mayLack ? 1 : parseWeight(textOf(record.get(member)) ?? '');
      if (Number.isNaN(sink.weight)) return `its ${quote(member)} is not a finite number`;
    }
    this.hasStringEnds ||= !isNumber(sourceValue) || !isNumber(targetValue);
    sink.undirected = record.get('undirected') === true;
    ends.length = 0;
    ends.append(source);
    ends.append(target);
    sink.addKeys(ends.bytes, 0, source.length, source.length, ends.length);
    return undefined;
  }

  private findMembers(names: readonly string[]): { source: string; target: string } | undefined {
    const { sourceColumn, targetColumn } = this.context.options;
    const usual = names[0] === '1' ? { source: 0, target: 1 } : endColumns(names);
    const source = sourceColumn ?? (usual && names.at(usual.source));
    const target = targetColumn ?? (usual && names.at(usual.target));
    return source === undefined || target === undefined
      ? undefined
      : { source: String(source), target: String(target) };
  }
}
