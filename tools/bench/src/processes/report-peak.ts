/** Loaded before a program, this prints its peak memory last. */
import { isMainThread } from 'node:worker_threads';
import { peakBytes } from './peak-memory.js';

if (isMainThread) process.on('exit', () => console.log(peakBytes()));
