import type { Command } from 'commander';
import { query, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { print, printJson } from '../output.js';
import { printCells } from '../rows.js';

export function define(command: Command): void {
  query(command, 'describe an index, with the size of each section', 'info web.k2g --json').action(
    (path: string, flags: QueryFlags) => {
      const info = open(path, flags).info();
      if (flags.json) {
        printJson(info);
        return;
      }
      const { sections, bipartite, weights, attributes = [], ...facts } = info;
      for (const [name, value] of Object.entries({
        ...facts,
        ...bipartite,
        ...(weights && { minWeight: weights.min, maxWeight: weights.max, exactSums: weights.exactSums }),
        bitsPerEdge: info.bitsPerEdge.toFixed(3),
        shareInLists: info.shareInLists.toFixed(3),
      })) {
        print(`${name}\t${String(value)}`);
      }
      printCells(
        ['name', 'value'],
        attributes.map(({ name, type }) => [`attributes.${name}`, type]),
        {},
      );
      for (const [name, bytes] of Object.entries(sections)) print(`sections.${name}\t${bytes}`);
    },
  );
}
