/**
 * A node's row and column together, in order. Without weights a neighbour is there once. With them there is an entry for each
 * edge, so one that is linked both ways is there twice.
 */
import type { Band } from './band.js';
import type { ListRecipe, Lists } from './lists.js';

function unite(rows: Band, columns: Band, band: Band): void {
  const [rowAt, columnAt] = [band.first - rows.first, band.first - columns.first];
  const { starts: rowStarts, found: row, weights: rowWeights } = rows;
  const { starts: columnStarts, found: column, weights: columnWeights } = columns;
  let i = rowStarts[rowAt];
  let j = columnStarts[columnAt];
  band.reserve(rowStarts[rowAt + band.nodes] - i + columnStarts[columnAt + band.nodes] - j);
  const { first, nodes, starts, found, weights } = band;
  for (let at = 0, length = 0; at < nodes; starts[++at] = length) {
    const rowEnd = rowStarts[rowAt + at + 1];
    const columnEnd = columnStarts[columnAt + at + 1];
    if (weights && rowWeights && columnWeights)
      while (i < rowEnd || j < columnEnd) {
        const isOfRow = j === columnEnd || (i < rowEnd && row[i] <= column[j]);
        weights[length] = isOfRow ? rowWeights[i] : columnWeights[j];
        found[length] = isOfRow ? row[i++] : column[j++];
        // A self-loop is in both.
        if (isOfRow || found[length] !== first + at) length++;
      }
    while (i < rowEnd && j < columnEnd) {
      const a = row[i];
      const b = column[j];
      const takesRow = Number(a <= b);
      found[length++] = b ^ ((a ^ b) & -takesRow);
      i += takesRow;
      j += Number(b <= a);
    }
    while (i < rowEnd) found[length++] = row[i++];
    while (j < columnEnd) found[length++] = column[j++];
  }
}

export const UNITED_LISTS: ListRecipe<Readonly<Record<'rows' | 'columns', Lists>>> = {
  name: 'united',
  open:
    ({ rows, columns }) =>
    (band) => {
      const end = band.first + band.nodes;
      unite(rows.between(band.first, end), columns.between(band.first, end), band);
    },
};
