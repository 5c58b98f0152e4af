#!/usr/bin/env node
import { isUrl } from './arguments.js';
import { runProgram } from './program.js';
import { QUICK_COMMANDS } from './quick-commands.js';
import { endWithParent, isCramped, relaunch } from './relaunch.js';

endWithParent();
const isQuick = Object.hasOwn(QUICK_COMMANDS, process.argv[2]);

// Of the quick commands, only those on a URL need WebAssembly.
if ((!isQuick || process.argv.some(isUrl)) && isCramped()) relaunch();
else if (isQuick) runProgram({ 'Queries:': QUICK_COMMANDS });
// The rest of the program is bundled apart, since merely parsing it takes longer than a query.
else void import('./all-commands.js');
