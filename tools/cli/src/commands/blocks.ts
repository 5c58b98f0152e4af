import { UsageError } from '@k2graph/base';
import type { PairParts } from '@k2graph/graph/blocks';
import { savePairs } from '@k2graph/indexer/node';
import { checkOutputs } from '@k2graph/storage/node';
import { groupingOf } from '../grouping.js';
import type { CommandExtension } from '../operation-command.js';
import { runAndReport } from '../report.js';

const ROW_FLAGS = ['limit', 'show', 'header', 'gzip', 'raw'];

export const BLOCKS: CommandExtension = {
  spellOut: async ({ by }) => ({ by: await groupingOf(by as string) }),

  /** Writes the matrix as a weighted index, whose nodes are the blocks. */
  async save({ pairs }, flags, index) {
    const { output, force, memory } = flags as typeof flags & { memory?: string };
    const misplaced = ROW_FLAGS.find((name) => name in flags);
    if (misplaced !== undefined)
      throw new UsageError(
        `--${misplaced} is for rows, and ${output} would be an index; name a table such as blocks.tsv, or keep the largest pairs with --top`,
      );
    checkOutputs([{ path: output, kind: 'index' }], { inputs: [index], force });
    await runAndReport(flags, (control) =>
      savePairs(pairs as PairParts, output, { ...control, memory, force }),
    );
  },
};
