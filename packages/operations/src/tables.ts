/** The shapes that results have. */
import { mapped, option, type Option } from '@k2graph/base';
import { edgeTable, type Cell, type Column, type Table } from '@k2graph/formats';
import { keyColumn, type Graph, type Key, type Keys } from '@k2graph/graph';
import type { RowScan } from '@k2graph/k2';

export const nodeOption = (help: string): Option<Key> => option.key(help);

export const keyList = (keys: Keys, positions: () => Iterable<number>): Table => ({
  columns: [keyColumn(keys)],
  rows: () => mapped(positions(), (position) => [position]),
  isList: true,
});

export const edgeRows = ({ index, weighted }: Graph, scan: () => RowScan): Table =>
  edgeTable(scan, keyColumn(index.sourceKeys), weighted);

/** Some members of each object, by their types. */
export function objectRows<Name extends string>(
  types: Readonly<Record<Name, Column['type']>>,
  objects: () => Iterable<Readonly<Partial<Record<NoInfer<Name>, Cell>>>>,
): Table {
  const names = Object.keys(types) as Name[];
  return {
    columns: names.map((name) => ({ name, type: types[name] })),
    rows: () => mapped(objects(), (object) => names.map((name) => object[name])),
  };
}

export const FACT_COLUMNS = ['name', 'value'];

/** A row for each fact. */
export const factRows = (facts: Readonly<Record<string, Cell>>): Table => ({
  columns: [
    { name: 'name', type: 'text' },
    {
      name: 'value',
      type: Object.values(facts).every((fact) => typeof fact === 'number') ? 'number' : 'text',
    },
  ],
  rows: () => Object.entries(facts),
});
