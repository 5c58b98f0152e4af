/** What other packages may use. All of it runs in a browser too. */
export { countingUp, doubled, inverted, sumOf, totalOf } from './arrays.js';
export { sizeIn } from './byte-size.js';
export { checkBelow, checkInteger, checkPath, describeValue } from './checks.js';
export {
  IndexError,
  InputError,
  K2GraphError,
  NotFoundError,
  OutputError,
  OverflowError,
  UsageError,
} from './errors.js';
export { conditionIn, type Condition } from './condition.js';
export { Fingerprint } from './fingerprint.js';
export { mapInOrder, mapped, unlessAborted } from './flow.js';
export { hide } from './hide.js';
export { causeOf, codeOf, counted, escapeControls, grouped, quote } from './messages.js';
export { MinHeap } from './min-heap.js';
export {
  accepts,
  checkOptions,
  option,
  pickOptions,
  type Option,
  type Options,
  type OptionsOf,
} from './options.js';
export { flag, withFlags, withOptionNames } from './option-names.js';
export { addressSpace, checkMemory, checkNode, checkWebAssembly, freeMemory, megabytes } from './runtime.js';
export { CONTROL_OPTIONS, type Control, type Progress } from './progress.js';
export { shellWord } from './shell.js';
export { countLess, placeFrom, placeOf, united } from './sorted.js';
export { sortBy } from './sort-by.js';
export { errorOf, packFailure, unpack, type Outcome } from './threads/outcome.js';
export { checkSendable } from './threads/sendable.js';
export { topPositions } from './top-positions.js';
export { mix, Random } from './random.js';
