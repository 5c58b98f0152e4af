import { grouped, type Control, type Progress } from '@k2graph/base';
import type { StageName } from '@k2graph/indexer';
import type { SingleBar } from 'cli-progress';
import { byteSize } from './output.js';
import { interruptible } from './signals.js';

/** What each stage of a build is doing. An analysis goes by its own name. */
const DOING: Readonly<Record<StageName, string>> = {
  read: 'reading',
  sides: 'finding nodes',
  keys: 'finding nodes',
  'id-counts': 'numbering nodes',
  'id-pages': 'numbering nodes',
  unpack: 'unpacking keys',
  nodes: 'numbering nodes',
  extract: 'reading edges',
  'attribute-values': 'reading attributes',
  match: 'matching rows',
  'draft-sort': 'preparing to reorder',
  'draft-split': 'preparing to reorder',
  'draft-resplit': 'preparing to reorder',
  'draft-pages': 'preparing to reorder',
  order: 'reordering nodes',
  renumber: 'reordering nodes',
  'record-survey': 'surveying the records',
  'record-deal': 'sharing out the records',
  'record-pages': 'coding the records',
  sort: 'sorting edges',
  attributes: 'storing attributes',
  split: 'merging edges',
  resplit: 'merging edges',
  pages: 'compressing',
  sections: 'counting degrees',
  pack: 'packing',
  copy: 'copying',
  assemble: 'writing',
  write: 'writing',
};

const wordsFor = (stage: string): string =>
  (DOING as Partial<Record<string, string>>)[stage.replace(/-\d+$/, '')] ?? stage;

function amount(value: number, unit: Progress['unit']): string {
  if (unit === 'bytes') return byteSize(value);
  return value >= 1e6 ? `${(value / 1e6).toFixed(1)}M ${unit}` : `${grouped(Math.round(value))} ${unit}`;
}

function duration(seconds: number): string {
  return seconds < 100
    ? `${Math.ceil(seconds)} s`
    : seconds < 6000
      ? `${Math.round(seconds / 60)} min`
      : `${(seconds / 3600).toFixed(1)} h`;
}

function detail({ done, total, unit }: Progress, seconds: number): string {
  const parts = [total === undefined ? amount(done, unit) : `${Math.floor((100 * done) / (total || 1))}%`];
  if (done === 0 || seconds === 0) return `${parts[0]}  ${duration(seconds)} so far`;
  if (unit !== 'steps') parts.push(`${amount(done / seconds, unit)}/s`);
  if (total !== undefined) parts.push(`${duration((seconds * (total - done)) / done)} left`);
  return parts.join('  ');
}

/** Runs `work` with a progress bar on standard error, if that is a terminal. */
async function withProgress<T>(
  wanted: boolean,
  work: (onProgress?: (progress: Progress) => void) => Promise<T>,
): Promise<T> {
  if (!wanted || !process.stderr.isTTY) return work();
  const { default: bars } = await import('cli-progress');
  const bar: SingleBar = new bars.SingleBar(
    {
      format: '{stage} {bar} {detail}',
      barsize: 24,
      clearOnComplete: true,
      linewrap: null,
      gracefulExit: false,
    },
    bars.Presets.shades_classic,
  );
  let stage: string | undefined;
  let started = 0;
  try {
    return await work((progress) => {
      if (progress.stage !== stage) started = performance.now();
      const payload = {
        stage: wordsFor(progress.stage).padEnd(20),
        detail: detail(progress, (performance.now() - started) / 1000),
      };
      const share = progress.total ? progress.done / progress.total : 0;
      if (stage === undefined) bar.start(1, share, payload);
      else bar.update(share, payload);
      stage = progress.stage;
      // A query holds this thread, so the bar's own timer may not get to draw.
      bar.render();
    });
  } finally {
    bar.stop();
  }
}

/** Runs long work until it ends or Ctrl-C, with a progress bar if that is wanted. */
export const withControl = <T>(showsProgress: boolean, work: (control: Control) => Promise<T>): Promise<T> =>
  interruptible((signal) => withProgress(showsProgress, (onProgress) => work({ signal, onProgress })));
