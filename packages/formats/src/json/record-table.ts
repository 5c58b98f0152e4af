/** Records with named members, as the rows of a table. */
import { flag, InputError, quote } from '@k2graph/base';
import type { Partition } from '../bytes/input.js';
import { cellOfText } from '../nodes/cells.js';
import { type LineTally } from '../parse-lines.js';
import type { ReaderOptions } from '../read-options.js';
import type { ReadContext, ReadResult } from '../reader.js';
import {
  attributeColumns,
  attributesAskedFor,
  reservedNames,
  type AttributeColumn,
} from '../readings/attribute-columns.js';
import { namedPairs, weightColumn } from '../readings/column-names.js';
import { chooseColumns, describeColumns, readingsOf, type Columns } from '../readings/columns.js';
import type { Ends, Table } from '../readings/column-pairs.js';
import { SAMPLE_ROWS } from '../readings/sample.js';
import { checkArrays } from '../readings/shapes.js';
import { RowReader, type RowRules } from '../table/row-reader.js';
import { decimalGiven, decimalMarkOf } from '../weights.js';
import { ignoredWeightNotices } from '../weight-notices.js';
import { addMembers, type KeptMembers } from './kept-members.js';
import { cellOf, isNumber, type JsonRecord } from './record.js';

const MOST_COLUMNS = 1000;

export interface SampledRecord {
  readonly record: JsonRecord;
  readonly line: number;
}

/** What the members of some records are for. */
export class RecordColumns {
  readonly rules: RowRules;
  /** The member for each column that is needed. */
  readonly members: readonly (string | undefined)[];
  /** A first array such as ["source", "target"], which names the columns. */
  readonly header?: SampledRecord;
  readonly hasWeights: boolean;
  kept?: KeptMembers;
  /** The attributes that the first records have, and the others that were asked for. */
  private edgeColumns?: ReadResult['edgeColumns'];
  private readonly columns: Columns;
  private readonly all: readonly string[];

  /** In a `graph` document, `source` and `target` are the ends, and only a name makes a member the weight. */
  constructor(
    private readonly file: string,
    sample: readonly SampledRecord[],
    private readonly options: ReaderOptions,
    kind: 'table' | 'graph',
    partition: Partition = [],
  ) {
    const [first] = sample;
    const top = [...first.record.values()].map((value) => (typeof value === 'string' ? value : ''));
    const areArrays = first.record.has('1');
    if (areArrays && (options.header ?? namedPairs(top).some(({ isSure }) => isSure))) this.header = first;
    const records = sample.slice(Number(this.header !== undefined)).map(({ record }) => record);
    const found = [...new Set(sample.flatMap(({ record }) => [...record.keys()]))].slice(0, MOST_COLUMNS);
    // Later edges may have these, though the first have not.
    const all = (this.all = [...new Set([...found, 'weight', 'undirected'])]);
    const names = this.header ? top : found.every((name) => /^\d+$/.test(name)) ? [] : found;
    const table = {
      names,
      width: found.length,
      rows: records.map((record) => found.map((name) => cellOf(record.get(name)))),
    };
    const given = [options.sourceColumn, options.targetColumn].some((column) => column !== undefined);
    const usual =
      areArrays && !this.header && found.length > 2 && names.length > 0
        ? ['1', '2']
        : kind === 'graph'
          ? ['source', 'target']
          : [];
    const isUsual = !given && usual.length > 0 && usual.every((name) => found.includes(name));
    const asked = { ...options, ...(isUsual && { sourceColumn: usual[0], targetColumn: usual[1] }) };
    const readings = readingsOf(file, table, asked, partition);
    const isNamed = ({ source, target, named }: Ends): boolean =>
      (named !== undefined ||
        source.isList !== target.isList ||
        Math.max(source.at, target.at) >= found.length) &&
      !(source.isList && target.isList && kind === 'table');
    if (!(areArrays || given || isUsual || readings.likely.some(isNamed)))
      throw new InputError(
        `cannot tell its source and target; name them with ${flag('sourceColumn')} and ${flag('targetColumn')}, ` +
          'or save a record for each edge (in pandas: orient="records"; in NetworkX: node_link_data)',
        file,
        first.line,
      );
    if (areArrays && !given && !this.header) checkArrays(file, table, sample.length < SAMPLE_ROWS);
    const needsName = kind === 'graph' && !areArrays && options.weightColumn === undefined;
    const chosen = chooseColumns(
      file,
      readings,
      { ...asked, weighted: options.weighted && !needsName, edgeAttributes: undefined },
      first.line,
    );
    // A partition's columns go after the members that later edges may have.
    const moved = (column: number): number =>
      chosen.rules.constants && column >= found.length ? column - found.length + all.length : column;
    const named = chosen.rules.weight;
    const weight =
      named === undefined || (needsName && weightColumn(names) !== named) ? undefined : moved(named);
    // Records say by `undirected` which edges are directed, whatever an attribute `type` holds.
    const type = all.indexOf('undirected');
    const [source, target] = [moved(chosen.rules.source), moved(chosen.rules.target)];
    const filters = chosen.rules.filters.map((filter) => ({ ...filter, column: moved(filter.column) }));
    const constants = chosen.rules.constants && { ...chosen.rules.constants, at: all.length };
    const list = kind === 'table' ? chosen.rules.list : undefined;
    const time = chosen.rules.time && { ...chosen.rules.time, columns: chosen.rules.time.columns.map(moved) };
    const read = options.weighted ? (weight ?? all.indexOf('weight')) : undefined;
    const used = [source, target, type, read, ...(time?.columns ?? [])];
    // graphology makes up a key for an edge that has none.
    const madeUp = found.findIndex(
      (name, at) => name === 'key' && table.rows.every((row) => row[at].startsWith('geid_')),
    );
    const attributes = this.keepMembers(table, readings.partition, [...used, madeUp]);
    this.columns = {
      ...chosen,
      rules: { source, target, filters, constants, list, weight, type, time, attributes },
      allNames: [...all, ...readings.partition.map(([name]) => name)],
    };

    this.hasWeights = weight !== undefined;
    this.rules = {
      ...this.columns.rules,
      attributes: attributes && [],
      weight: read,
      // graphology and NetworkX take an edge without a weight to weigh 1.
      optionalWeight: options.weightColumn === undefined && read !== undefined ? quote(all[read]) : undefined,
      decimal:
        decimalGiven(options.decimal) ??
        decimalMarkOf(
          table.rows.map((row) => row.at(read ?? Infinity) ?? ''),
          false,
        ),
      suspectsKeys: kind === 'table',
    };
    const needed = [...used, ...filters.map(({ column }) => column)];
    this.members = all.map((name, column) => (needed.includes(column) ? name : undefined));
  }

  private keepMembers(
    { names, width }: Table,
    partition: Partition,
    used: readonly (number | undefined)[],
  ): AttributeColumn[] | undefined {
    const { file, all, options } = this;
    if (options.edgeAttributes === undefined) return undefined;
    const shown = [
      ...all.map((member, at) => (at < width ? (names.at(at) ?? '') : member)),
      ...partition.map(([name]) => name),
    ];
    const asked = attributesAskedFor(options, shown);
    const isKnown = (name: string): boolean =>
      /^\d+$/.test(name) || shown.some((known) => known.toLowerCase() === name.toLowerCase());
    const late = (asked ?? []).map(String).filter((name) => !isKnown(name));
    const unused = [...shown.keys()].filter((column) => !used.includes(column));
    const columns = attributeColumns(file, [...shown, ...late], shown.length + late.length, unused, {
      ...options,
      edgeAttributes: asked ?? 'all',
    });
    const members = [...all, ...partition.map(() => ''), ...late];
    const isSeen = ({ column }: AttributeColumn): boolean => column < width || members[column] === '';
    const namesOf = (some: readonly AttributeColumn[]): string[] => some.map(({ name }) => name);
    this.kept = {
      names: new Map(
        members.map((member, at) => [member, columns.find(({ column }) => column === at)?.name ?? null]),
      ),
      taken: asked ? undefined : [...reservedNames(options), ...namesOf(columns)],
      constants: columns.flatMap(({ column, name }) =>
        column >= all.length && column < shown.length
          ? [[name, cellOfText(partition[column - all.length][1])] as const]
          : [],
      ),
    };
    this.edgeColumns = {
      names: namesOf(columns.filter(isSeen)),
      awaited: asked && namesOf(columns.filter((column) => !isSeen(column))),
    };
    return columns.filter(isSeen);
  }

  /** `members` may have some that the sample had not. */
  result(tally: LineTally, format: string, directed?: boolean, members: Iterable<string> = []): ReadResult {
    const { file, columns, header, all } = this;
    const { weighted = false } = this.options;
    const described = describeColumns(columns, weighted, (column) => quote(columns.allNames[column]));
    const late = [...members]
      .filter((name) => !all.slice(0, columns.table.width).includes(name) && !this.members.includes(name))
      .filter((name) => !(this.kept?.names.get(name) ?? this.kept?.taken))
      .map(quote);

    return {
      report: {
        ...tally.report(format),
        directed,
        columns: described && { ...described, ignored: [...described.ignored, ...late] },
      },
      notices: [
        ...(header && this.options.header === undefined
          ? [`${file}, line ${header.line}: read as a header; pass ${flag('header', false)} if it is an edge`]
          : []),
        ...tally.notices,
        ...columns.notices,
        ...(columns.rules.weight === undefined
          ? []
          : ignoredWeightNotices(
              file,
              this.options,
              quote(columns.allNames[columns.rules.weight]),
              columns.rules,
            )),
      ],
      firstText: tally.firstText,
      hasWeights: tally.foundWeights,
      timeClues: tally.timeClues,
      edgeColumns: this.edgeColumns,
    };
  }
}

/** Turns a document's records into edges, on this thread. The first wait until there are enough to judge by. */
export class RecordTable {
  /** The ends of the first edges. */
  readonly firstEnds = new Set<string>();
  /** The largest end, while all are written as whole numbers; and else Infinity. */
  largestEnd = -1;
  private readonly members = new Set<string>();
  private sample: SampledRecord[] = [];
  private kind: 'table' | 'graph' = 'graph';
  private settled?: { readonly columns: RecordColumns; readonly rows: RowReader };

  constructor(
    private readonly name: string,
    private readonly context: ReadContext,
    private readonly tally: LineTally,
    private readonly partition?: Partition,
  ) {}

  /** The names of the two ends, once `result` has been called. */
  get endNames(): string {
    const { members, rules } = this.settled?.columns ?? {};
    return rules && members ? `${members[rules.source]} ${members[rules.target]}` : 'source target';
  }

  add(record: JsonRecord, line: number, kind: 'table' | 'graph' = 'graph'): void {
    this.kind = kind;
    if (this.settled && this.members.size < MOST_COLUMNS)
      for (const name of record.keys()) this.members.add(name);
    if (this.settled) this.read(this.settled, record, line);
    else if (this.sample.push({ record, line }) === SAMPLE_ROWS) this.settle();
  }

  result(format: string, directed?: boolean): ReadResult {
    const { tally } = this;
    if (this.sample.length > 0) this.settle();
    return (
      this.settled?.columns.result(tally, format, directed, this.members) ?? {
        report: { ...tally.report(format), directed },
        notices: tally.notices,
        firstText: tally.firstText,
      }
    );
  }

  private settle(): void {
    const { name, context, sample } = this;
    const columns = new RecordColumns(name, sample, context.options, this.kind, this.partition);
    const settled = (this.settled = {
      columns,
      rows: new RowReader(columns.rules, context.sinks, this.tally),
    });
    for (const sampled of sample) {
      if (sampled === columns.header) continue;
      this.read(settled, sampled.record, sampled.line);
      for (const end of [columns.rules.source, columns.rules.target])
        this.firstEnds.add(settled.rows.fields.text(end));
    }
    this.firstEnds.delete('');
    this.sample = [];
  }

  private read(
    { columns: { members, rules, hasWeights, kept }, rows }: NonNullable<RecordTable['settled']>,
    record: JsonRecord,
    line: number,
  ): void {
    rows.fields.clear();
    for (let column = 0; column < members.length; column++) {
      const name = members[column];
      let value = name === undefined ? undefined : record.get(name);
      // If the first edges had no weights, the name of a later one is not known.
      if (value === undefined && column === rules.weight && !hasWeights)
        value = [...record.values()][weightColumn([...record.keys()])];
      rows.fields.push(cellOf(value, column === rules.weight));
      if (column === rules.source || column === rules.target)
        this.largestEnd = Math.max(
          this.largestEnd,
          isNumber(value) && /^\d+(\.0+)?$/.test(value.digits) ? Number(value.digits) : Infinity,
        );
    }
    if (kept) rows.addTypedCells = (cells) => addMembers(record, kept, cells);
    const problem = rows.read(line);
    if (problem === undefined) return;
    const written = [...record].map(([name, value]) => `${name}: ${cellOf(value, true)}`);
    this.tally.refuse(line, written.length > 0 ? `${problem}: ${quote(written.join(', '))}` : problem);
  }
}
