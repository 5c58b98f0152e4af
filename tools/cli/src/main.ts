#!/usr/bin/env node
import { runProgram } from './program.js';
import { QUICK_COMMANDS } from './quick-commands.js';

// The rest of the program is bundled apart, since merely parsing it takes longer than a query.
if (Object.hasOwn(QUICK_COMMANDS, process.argv[2])) runProgram({ 'Queries:': QUICK_COMMANDS });
else void import('./all-commands.js');
