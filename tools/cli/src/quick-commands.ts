import { LOOKUPS } from '@k2graph/operations/quick';
import { commandsOf } from './operation-command.js';
import { runProgram } from './program.js';

runProgram({ 'Queries:': commandsOf(LOOKUPS) });
