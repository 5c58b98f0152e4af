import type { PairParts } from '@k2graph/graph/blocks';
import { savePairs } from '@k2graph/indexer/node';
import { checkOutputs } from '@k2graph/storage/node';
import { groupingOf } from '../grouping.js';
import type { Extension } from '../operation-command.js';
import { runAndReport } from '../report.js';

export const BLOCKS: Extension = {
  spellOut: async ({ by }) => ({ by: await groupingOf(by as string) }),

  /** Writes the matrix as a weighted index, whose nodes are the blocks. */
  async save({ pairs }, flags, index) {
    const { output, force, memory } = flags as typeof flags & { memory?: string };
    checkOutputs([{ path: output, kind: 'index' }], { inputs: [index], force });
    await runAndReport(flags, (control) =>
      savePairs(pairs as PairParts, output, { ...control, memory, force }),
    );
  },
};
