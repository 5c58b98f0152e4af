#!/usr/bin/env node
import { LOOKUPS } from '@k2graph/operations/quick';
import { isUrl } from './arguments.js';
import { commandsOf } from './operation-command.js';
import { runProgram } from './program.js';
import { endWithParent, isCramped, relaunch } from './relaunch.js';

endWithParent();
const isQuick = Object.hasOwn(LOOKUPS, process.argv[2]);

// Of the quick commands, only those on a URL need WebAssembly.
if ((!isQuick || process.argv.some(isUrl)) && isCramped()) relaunch();
else if (isQuick) runProgram({ 'Queries:': commandsOf(LOOKUPS) });
// The rest of the program is bundled apart, since merely parsing it takes longer than a query.
else void import('./all-commands.js');
