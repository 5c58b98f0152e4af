import type { Command } from 'commander';
import { query, type QueryFlags } from '../arguments.js';
import { openForPass } from '../open.js';
import { print } from '../output.js';

export function define(command: Command): void {
  query(command, 'check every byte of an index, and that its sections agree', 'verify web.k2g').action(
    async (path: string, flags: QueryFlags) => {
      (await openForPass(path, flags)).verify();
      print(flags.json ? '{"ok": true}' : 'ok');
    },
  );
}
