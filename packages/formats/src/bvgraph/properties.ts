import { InputError, quote } from '@k2graph/base';
import { MAX_SIDE } from '@k2graph/k2';

/** An instantaneous code. `k` is the parameter of ζ and π, and the modulus of Golomb. */
export interface Code {
  readonly family: 'UNARY' | 'GAMMA' | 'DELTA' | 'ZETA' | 'NIBBLE' | 'GOLOMB' | 'OMEGA' | 'PI';
  readonly k: number;
}

const FIELDS = [
  'OUTDEGREES',
  'REFERENCES',
  'BLOCK_COUNT',
  'BLOCKS',
  'INTERVALS',
  'RESIDUALS',
  'OFFSETS',
] as const;
export type Field = (typeof FIELDS)[number];

export interface BvgraphProperties {
  readonly nodes: number;
  readonly arcs: number;
  readonly windowSize: number;
  readonly maxReferenceDepth: number;
  readonly minIntervalLength: number;
  readonly littleEndian: boolean;
  readonly codes: Readonly<Record<Field, Code>>;
}

/** Java's properties syntax: `=`, `:` or a blank after the key, continuation lines and backslash escapes. */
function parseEntries(text: string): Map<string, { value: string; line: number }> {
  const entries = new Map<string, { value: string; line: number }>();
  const unescape = (escaped: string): string =>
    escaped.replace(/\\(u[\da-fA-F]{4}|.)/g, (_, what: string) =>
      what.length > 1 ? String.fromCharCode(parseInt(what.slice(1), 16)) : 'tnrf'.includes(what) ? ' ' : what,
    );
  const lines = text.split(/\r\n|\r|\n/);
  for (let index = 0; index < lines.length; index++) {
    const line = index + 1;
    let logical = lines[index].trimStart();
    if (/^([#!]|$)/.test(logical)) continue;
    while (logical.replace(/\\\\/g, '').endsWith('\\') && index + 1 < lines.length) {
      logical = logical.slice(0, -1) + lines[++index].trimStart();
    }
    const [, key, value] = /^((?:\\.|[^\\=:\s])*)\s*[=:]?(.*)$/s.exec(logical) ?? ['', '', ''];
    entries.set(unescape(key), { value: unescape(value).trim(), line });
  }
  return entries;
}

export function parseProperties(text: string, file: string): BvgraphProperties {
  const entries = parseEntries(text);
  const refuse = (key: string, problem: string): never => {
    throw new InputError(problem, file, entries.get(key)?.line);
  };
  const integer = (key: string, most: number, usual?: number): number => {
    const value = entries.get(key)?.value;
    if (value === undefined) return usual ?? refuse(key, `the property "${key}" is missing`);
    if (/^\d+$/.test(value) && Number(value) <= most) return Number(value);
    return refuse(key, `"${key}" must be a whole number up to ${most}, found ${quote(value)}`);
  };

  const graphClass = entries.get('graphclass')?.value ?? 'BVGraph';
  if (!/(^|\.)BVGraph$/.test(graphClass)) {
    const remedy = graphClass.includes('Labelled')
      ? `give the graph that its "underlyinggraph" property names, ${quote(entries.get('underlyinggraph')?.value ?? '')}, which has the edges without their labels`
      : 'convert it with "java it.unimi.dsi.webgraph.BVGraph OLD NEW"';
    refuse('graphclass', `this is ${quote(graphClass)}, and only BVGraph is read; ${remedy}`);
  }
  integer('version', 1, 0);
  const endianness = entries.get('endianness')?.value;
  if (![undefined, 'big', 'little'].includes(endianness))
    refuse('endianness', '"endianness" must be big or little');

  const zetaK = integer('zetak', 32, 3) || refuse('zetak', '"zetak" must not be 0');
  const gamma: Code = { family: 'GAMMA', k: 0 };
  const codes: Record<Field, Code> = {
    OUTDEGREES: gamma,
    REFERENCES: { family: 'UNARY', k: 0 },
    BLOCK_COUNT: gamma,
    BLOCKS: gamma,
    INTERVALS: gamma,
    RESIDUALS: { family: 'ZETA', k: zetaK },
    OFFSETS: gamma,
  };
  const flags = (entries.get('compressionflags')?.value ?? '').split('|').map((flag) => flag.trim());
  for (const flag of flags.filter((item) => item !== '')) {
    const field = FIELDS.find((name) => name === flag.slice(0, flag.lastIndexOf('_')));
    const code =
      /_(UNARY|GAMMA|DELTA|NIBBLE|GOLOMB|OMEGA|ZETA(?=[1-7]?$)|PI(?=[1-4]$))((?<=ZETA|PI)\d)?$/.exec(flag);
    if (!field || !code)
      return refuse('compressionflags', `the compression flag ${quote(flag)} is not known`);
    codes[field] = { family: code[1] as Code['family'], k: Number(code.at(2) ?? zetaK) };
  }
  // The Rust edition, known by its "endianness", codes the block count like the blocks.
  if (endianness !== undefined && !flags.some((flag) => flag.startsWith('BLOCK_COUNT')))
    codes.BLOCK_COUNT = codes.BLOCKS;

  return {
    nodes: integer('nodes', MAX_SIDE - 1),
    arcs: integer('arcs', Number.MAX_SAFE_INTEGER),
    windowSize: integer('windowsize', 2 ** 31, 7),
    maxReferenceDepth:
      entries.get('maxrefcount')?.value === '-1' ? Infinity : integer('maxrefcount', Infinity, 3),
    minIntervalLength: integer('minintervallength', 2 ** 31, 4),
    littleEndian: endianness === 'little',
    codes,
  };
}
