/** The parts of analyses that any thread can run, on its own handle on the index. */

import { sumDependencies } from '../betweenness/dependencies.js';
import { spreadCounters } from '../harmonic/counters.js';
import { multiplyRange } from '../ranking/product.js';
import { closeTriangles } from '../triangles/close-triangles.js';

export const ANALYSIS_TASKS = { closeTriangles, multiplyRange, spreadCounters, sumDependencies };

export type TaskName = keyof typeof ANALYSIS_TASKS;
export type JobOf<Task extends TaskName> = Parameters<(typeof ANALYSIS_TASKS)[Task]>[1];
export type ResultOf<Task extends TaskName> = ReturnType<(typeof ANALYSIS_TASKS)[Task]>;
