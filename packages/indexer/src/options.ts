import {
  checkChoice,
  checkInteger,
  checkProperties,
  UsageError,
  withoutNulls,
  type Control,
} from '@k2graph/base';
import { FORMATS, LABEL_FORMATS, type LabelFormat, type ReadOptions } from '@k2graph/formats';
import { conditionsOf, encodingNamed, separatorNamed } from '@k2graph/formats/node';
import type { DuplicateRule } from '@k2graph/k2';

import { checkMatrixOptions, LAYOUT_OPTIONS, type LayoutOptions } from './layout-options.js';
import { NODE_ORDERS, reorders } from './node-order/orders.js';

/** The options that decide the bytes of an index. */
export interface IndexOptions extends ReadOptions, LayoutOptions {
  /** By default, what the input says of itself, and else true. */
  readonly directed?: boolean;
  /** Files that name the numbered nodes, in order. */
  readonly labels?: string | readonly string[];
  readonly labelFormat?: LabelFormat;
  /** Tables with a row for each node: its key and its attributes. A listed node without edges is kept. */
  readonly nodes?: string | readonly string[];
  /** The column of those that has the keys: a header name, or a number counted from 1. By default the graph's keys tell. */
  readonly keyColumn?: string | number;
  /** An attribute whose values become the keys. The old keys become the attribute `id`. */
  readonly keysFrom?: string;
  /** False leaves the nodes' attributes behind. */
  readonly attributes?: boolean;
  /** The keys are host names written backwards, as Common Crawl's `com.example.www`. */
  readonly reversedHosts?: boolean;
  /** False leaves out the edges from a node to itself. Their nodes stay. */
  readonly selfLoops?: boolean;
  /** How positions are given out. Only `key`, the default, allows selecting by range, prefix, host or domain. */
  readonly order?: (typeof NODE_ORDERS)[number];
  /** With `bfs` or `bisection`: make the new positions the keys, and list the old keys in this file, one a line. */
  readonly mapping?: string;
  /** How the weights of a repeated edge combine. Default `sum`, and `min` for the lengths and costs of DIMACS. `error` refuses repeats, with or without weights. */
  readonly duplicates?: DuplicateRule;
}

/** The options that decide only how the work is done. */
export interface RunOptions extends Control {
  /** Worker threads. Default: one for each core. */
  readonly threads?: number;
  /** Memory for the work: bytes, or a size such as `2G`. Past it, the work uses disk. */
  readonly memory?: number | string;
  /** Where to put temporary files. Default: beside the output. */
  readonly tempDir?: string;
  /** Replace the output even if it is no index, and is not named *.k2g. */
  readonly force?: boolean;
}

export interface BuildOptions extends IndexOptions, RunOptions {}

export const RUN_OPTIONS: readonly (keyof RunOptions)[] = [
  'threads',
  'memory',
  'tempDir',
  'force',
  'signal',
  'onProgress',
];
const INDEX_OPTIONS: readonly (keyof IndexOptions)[] = [
  'format',
  'encoding',
  'separator',
  'header',
  'skipLines',
  'comments',
  'quotes',
  'sourceColumn',
  'targetColumn',
  'weightColumn',
  'where',
  'bipartite',
  'selfLoops',
  'decimal',
  'weighted',
  'skipBadLines',
  'ignoreCounts',
  ...LAYOUT_OPTIONS,
  'directed',
  'labels',
  'labelFormat',
  'nodes',
  'keyColumn',
  'keysFrom',
  'attributes',
  'reversedHosts',
  'order',
  'mapping',
  'duplicates',
];

/** Checks the options, and returns those that can be sent to a worker. */
export function indexOptionsOf(given: BuildOptions): IndexOptions {
  checkProperties('the options', given, [...INDEX_OPTIONS, ...RUN_OPTIONS]);
  const options = withoutNulls(given);
  checkChoice('the format', options.format, FORMATS);
  checkChoice('the label format', options.labelFormat, LABEL_FORMATS);

  checkChoice('the order', options.order, NODE_ORDERS);
  if (options.mapping !== undefined && !reorders(options.order)) {
    throw new UsageError('--mapping needs --order bfs or --order bisection');
  }
  if (options.keyColumn !== undefined && options.nodes === undefined)
    throw new UsageError('--key-column is about the tables of --nodes');
  checkChoice('the decimal mark', options.decimal, ['.', ',']);

  checkInteger('the number of lines to skip', options.skipLines ?? 0, 0);
  conditionsOf(options);
  if (options.encoding !== undefined) encodingNamed(options.encoding);
  if (options.separator !== undefined) separatorNamed(options.separator);

  const weighted = options.weighted ?? options.weightColumn !== undefined;
  checkMatrixOptions(options, weighted);
  return { ...Object.fromEntries(INDEX_OPTIONS.map((name) => [name, options[name]])), weighted };
}
