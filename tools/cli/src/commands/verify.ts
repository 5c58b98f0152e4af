import type { Command } from 'commander';
import { onIndex, type QueryFlags } from '../arguments.js';
import { openToRead } from '../open.js';
import { print } from '../output.js';

export function define(command: Command): void {
  onIndex(command, 'check every byte of an index, and that its sections agree', 'verify web.k2g')
    .option('--json', 'print JSON')
    .action(async (path: string, flags: QueryFlags) => {
      (await openToRead(path, flags, 'pass')).verify();
      print(flags.json ? '{"ok": true}' : 'ok');
    });
}
