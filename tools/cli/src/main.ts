#!/usr/bin/env node
/** Parsing all the program takes longer than a query, so the quick commands are bundled apart, and this chooses. */
import type { LOOKUPS } from '@k2graph/operations/quick';
import { isUrl } from './is-url.js';
import { endWithParent, lacksAddressSpace, relaunch } from './relaunch.js';

const QUICK: Record<keyof typeof LOOKUPS, true> = {
  info: true,
  neighbors: true,
  degree: true,
  has: true,
  count: true,
  edges: true,
  weight: true,
  sum: true,
  top: true,
};

endWithParent();
// These flags may name a measure, which needs the analyses.
const isQuick =
  Object.hasOwn(QUICK, process.argv[2]) && !process.argv.some((text) => /^--(show|\w+-where)/.test(text));

// Of the quick commands, only those on a URL need WebAssembly.
if ((!isQuick || process.argv.some(isUrl)) && lacksAddressSpace()) relaunch();
else void (isQuick ? import('./quick-commands.js') : import('./all-commands.js'));
