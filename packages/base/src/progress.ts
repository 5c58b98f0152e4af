import { option, type OptionsOf } from './options.js';

export interface Progress {
  readonly stage: string;
  readonly done: number;
  /** Absent when unknown, as with standard input. */
  readonly total?: number;
  readonly unit: 'bytes' | 'edges' | 'nodes' | 'steps';
}

/** For work that takes a while. An abort rejects with the signal's reason. */
export interface Control {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export const CONTROL_OPTIONS: OptionsOf<Control> = {
  signal: option.signal(),
  onProgress: option.data(['function'], 'a function'),
};
