import { intersect } from '@k2graph/indexer/node';
import type { Command } from 'commander';
import { defineSetOperation } from '../derive.js';

export function define(command: Command): void {
  defineSetOperation(
    command,
    'write the nodes and edges that two indexes share, with the lesser of two weights',
    'intersect may.k2g june.k2g -o both.k2g',
    intersect,
  );
}
