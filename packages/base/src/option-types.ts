/** Every option of the library, by what it may be. Ranges and choices are checked where the option is used. */

const KINDS = {
  boolean: 'true or false',
  number: 'a number',
  string: 'a string',
  function: 'a function',
  array: 'an array',
  object: 'an object',
  signal: 'an AbortSignal',
};
type Kind = keyof typeof KINDS;

// prettier-ignore
const GROUPS = [
  [['boolean'], [
    'attributes', 'bipartite', 'checksums', 'degrees', 'directed', 'exact', 'force', 'gzip', 'header', 'ignoreCounts',
    'in', 'lightest', 'mirror', 'quotes', 'raw', 'reversedHosts', 'selfLoops', 'skipBadLines', 'treaps', 'wasm',
    'weighted', 'weights',
  ]],
  [['number'], [
    'alpha', 'atLeast', 'countLevels', 'grid', 'hops', 'k', 'leafSide', 'limit', 'log2m', 'lowerK', 'maxDistance',
    'maxIterations', 'maxWeight', 'minWeight', 'offset', 'parts', 'path', 'pixelSide', 'resolution', 'samples', 'seed',
    'size', 'skipLines', 'tasks', 'threads', 'tolerance', 'top', 'topK', 'topLevels', 'upperK',
  ]],
  [['string'], [
    'attribute', 'comments', 'decimal', 'direction', 'domain', 'duplicates', 'encoding', 'external', 'format', 'host',
    'keysFrom', 'labelFormat', 'layout', 'mapping', 'order', 'prefix', 'query', 'separator', 'sort', 'tempDir', 'text',
    'weight', 'workDir',
  ]],
  [['string', 'number'], [
    'cache', 'key', 'keyColumn', 'memory', 'source', 'sourceColumn', 'target', 'targetColumn', 'weightColumn',
  ]],
  [['string', 'number', 'boolean'], ['max', 'min']],
  [['string', 'number', 'array', 'object'], ['around']],
  [['string', 'array'], ['labels']],
  [['string', 'object'], ['by']],
  [['string', 'array', 'object'], ['nodes', 'where']],
  [['array'], ['all', 'columns', 'keys', 'positions', 'range']],
  [['object', 'array'], ['from', 'not', 'personalization', 'prefixes', 'select', 'to']],
  [['function'], ['onPlan', 'onProgress']],
  [['signal'], ['signal']],
] as const;

/** An `id` may be anything. */
export type OptionName = (typeof GROUPS)[number][1][number] | 'id';

export const OPTION_TYPES: ReadonlyMap<string, readonly string[]> = new Map<string, readonly Kind[]>(
  GROUPS.flatMap(([kinds, names]) => names.map((name) => [name, kinds] as const)),
);

export function kindOf(value: unknown): string {
  if (typeof value !== 'object' || value === null) return value === null ? 'null' : typeof value;
  return Array.isArray(value) ? 'array' : 'throwIfAborted' in value ? 'signal' : 'object';
}

/** As "a string or a number". */
export const describeKinds = (kinds: readonly string[]): string =>
  kinds.map((kind) => (KINDS as Partial<Record<string, string>>)[kind] ?? kind).join(' or ');
