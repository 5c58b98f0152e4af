import { difference } from '@k2graph/indexer/node';
import type { Command } from 'commander';
import { defineSetOperation } from '../derive.js';

export function define(command: Command): void {
  defineSetOperation(
    command,
    'write the first index without the edges of the second; this is how edges are removed',
    'difference june.k2g may.k2g -o new.k2g',
    difference,
  );
}
