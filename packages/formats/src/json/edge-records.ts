import { counted, quote } from '@k2graph/base';
import { ByteBuffer } from '@k2graph/storage';
import { encodeKey, MAX_KEY_BYTES } from '@k2graph/succinct';
import { endColumns, isAttributeName, weightColumn } from '../column-names.js';
import { weightNotices, type LineTally } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import type { EdgeSink } from '../sinks.js';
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
  /** The members of the first edge. */
  private firstMembers: readonly string[] = [];
  private weightless = 0;
  private readonly remarks: string[] = [];

  constructor(
    private readonly name: string,
    private readonly context: ReadContext,
    private readonly tally: LineTally,
    /** Whether the members are a table's columns, of which the only one left is the weight. */
    private readonly isTable: boolean = false,
  ) {
    this.sink = context.sinks('edges');
    const { weightColumn: given } = context.options;
    if (given !== undefined) this.weightMember = String(given);
  }

  add(record: JsonRecord, line: number): void {
    if (!this.members && this.readHeader(record, line)) return;
    const problem = this.read(record);
    if (problem !== undefined) {
      const members = [...record].map(
        ([name, value]) => `${name}: ${textOf(value) ?? JSON.stringify(value)}`,
      );
      this.tally.refuse(line, members.length > 0 ? `${problem}: ${quote(members.join(', '))}` : problem);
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
      ignored: this.firstMembers
        .filter(
          (member) =>
            ![members.source, members.target, 'undirected', weighted && weightMember].includes(member),
        )
        .map(quote),
    };
    if (weight !== undefined && this.weightless > 0)
      notices.push(
        `${name}: found no ${weight} in ${counted(this.weightless, 'edge')}; each of those weighs 1`,
      );
    return {
      report: { name, format, directed, columns, lines, edges, badLines },
      notices: [...this.remarks, ...notices, ...weightNotices(name, weighted, weight)],
      firstText,
    };
  }

  /** Takes a first array such as ["source", "target"] for the names of the columns. */
  private readHeader(record: JsonRecord, line: number): boolean {
    const { header, sourceColumn, targetColumn } = this.context.options;
    const names = [...record.values()].map((value) => (typeof value === 'string' ? value : ''));
    const ends = header !== false && record.has('1') ? endColumns(names) : undefined;
    if (ends?.weak !== false) return false;
    this.members = {
      source: String(sourceColumn ?? ends.source + 1),
      target: String(targetColumn ?? ends.target + 1),
    };
    if (weightColumn(names) >= 0) this.weightMember ??= String(weightColumn(names) + 1);
    this.remarks.push(`${this.name}, line ${line}: read as a header; pass --no-header if it is an edge`);
    return true;
  }

  private read(record: JsonRecord): string | undefined {
    const { sink, ends } = this;
    const { options } = this.context;
    const members = this.members ?? this.findMembers([...record.keys()]);
    if (!members)
      return (
        'cannot tell its source and target; name them with --source-column and --target-column, ' +
        'or save a record for each edge (in pandas: orient="records"; in NetworkX: node_link_data)'
      );
    const [sourceValue, targetValue] = [record.get(members.source), record.get(members.target)];
    const source = keyBytes(sourceValue, 'source');
    const target = keyBytes(targetValue, 'target');
    if (typeof source === 'string') return source;
    if (typeof target === 'string') return target;
    this.members = members;
    if (this.tally.edges === 0) this.firstMembers = [...record.keys()];

    if (this.weightMember === undefined && record.size > 2) {
      const others = [...record.keys()].filter((name) => name !== members.source && name !== members.target);
      this.weightMember = others.includes('3') ? '3' : others[weightColumn(others)];
      const numeric = others.filter((name) => isNumber(record.get(name)) && !isAttributeName(name));
      if (weightColumn(others) < 0 && this.isTable && this.tally.edges === 0 && numeric.length === 1)
        this.weightMember = numeric[0];
    }
    if (options.weighted) {
      const member = this.weightMember ?? 'weight';
      // graphology and NetworkX take an edge without a weight to weigh 1.
      const mayLack = options.weightColumn === undefined && !record.has(member);
      this.weightless += Number(mayLack);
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
