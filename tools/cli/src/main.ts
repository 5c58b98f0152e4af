#!/usr/bin/env node
import { mentionsMeasure } from '@k2graph/graph';
import { LOOKUPS } from '@k2graph/operations/quick';
import { isUrl } from './arguments.js';
import { commandsOf } from './operation-command.js';
import { runProgram } from './program.js';
import { endWithParent, lacksAddressSpace, relaunch } from './relaunch.js';

endWithParent();
const namesMeasure =
  process.argv.some((text) => /^--(show|\w+-where)/.test(text)) &&
  process.argv.slice(3).some(mentionsMeasure);
const isQuick = Object.hasOwn(LOOKUPS, process.argv[2]) && !namesMeasure;

// Of the quick commands, only those on a URL need WebAssembly.
if ((!isQuick || process.argv.some(isUrl)) && lacksAddressSpace()) relaunch();
else if (isQuick) runProgram({ 'Queries:': commandsOf(LOOKUPS) });
// The rest of the program is bundled apart, since merely parsing it takes longer than a query.
else void import('./all-commands.js');
