import { union } from '@k2graph/indexer/node';
import type { Command } from 'commander';
import { defineSetOperation } from '../derive.js';

export function define(command: Command): void {
  defineSetOperation(
    command,
    'write the nodes and edges of either index; this is how edges are added',
    'union web.k2g new.k2g -o web.k2g',
    union,
  );
}
