export * from './query.js';
export { buildGraph, type BuildReport } from './build/build-graph.js';
export type { LabelReport } from './build/number-nodes.js';
export type { BuildOptions, Progress } from './build/options.js';
export { openGraph } from './file/open-graph.js';
export type { InputSource } from './readers/bytes/input.js';
export type { InputReport } from './readers/reader.js';
