import { checkOptions, option, type OptionsOf } from '@k2graph/base';

export interface OpenOptions {
  /** Whether to check checksums. Default true; turn it off only for files you trust. */
  readonly checksums?: boolean;
  /** Whether queries may use WebAssembly, which changes only their speed. Default true. */
  readonly wasm?: boolean;
  /**
   * Read pages as queries need them, and keep at most this much of them: bytes, or a size such as `256M`. A file then
   * stays open until `close()`. An index of format 1 has no pages, and is loaded all the same.
   */
  readonly cache?: number | string;
}

export const OPEN_OPTIONS: OptionsOf<OpenOptions> = {
  checksums: option.boolean('open the index faster, without checking it for damage', '--no-checksums'),
  wasm: option.boolean(),
  cache: option.size(
    'read pages as they are needed, and keep this much of them, such as 256M (default: by the command and the free memory)',
    '--cache <size>',
  ),
};

export const checkOpenOptions = (options: OpenOptions): OpenOptions =>
  checkOptions('the options of openGraph', options, OPEN_OPTIONS);

/** A distant index has half of its cache for what was fetched, and half for the pages that kernels work on. */
export const halfOfCache = (bytes: number): number => Math.max(1 << 16, Math.floor(bytes / 2));
