import { createReadStream } from 'node:fs';
import { answerLines } from '@k2graph/operations/node';
import { RESOURCE_OPTIONS } from '@k2graph/analytics';
import { counted, InputError } from '@k2graph/base';
import { blameInput, nameOf } from '@k2graph/formats/node';
import type { Command } from 'commander';
import { onIndex, type QueryFlags } from '../arguments.js';
import { addFlags } from '../flags.js';
import { openForQueries } from '../open.js';
import { write } from '../output.js';

export function define(command: Command): void {
  onIndex(
    command,
    'answer JSON Lines of queries, an answer a line, on worker threads',
    'query web.k2g queries.jsonl',
    `query web.k2g <<< '{"query": "neighbors", "key": 42, "in": true}'`,
  ).argument('[queries]', 'a file of them', '-');
  const readOptions = addFlags(command, RESOURCE_OPTIONS);
  command.action(async (path: string, queries: string, flags: QueryFlags) => {
    const graph = openForQueries(path, flags);
    const input = queries === '-' ? process.stdin : createReadStream(queries);
    // An error in opening the file is met again on reading it.
    input.on('error', () => undefined);
    try {
      const failures = await answerLines(graph, input, write, readOptions());
      if (failures > 0)
        throw new InputError(`${counted(failures, 'line')} got an error for an answer`, nameOf(queries));
    } catch (error) {
      throw input.errored === error ? blameInput(error, nameOf(queries)) : error;
    } finally {
      input.destroy();
    }
  });
}
