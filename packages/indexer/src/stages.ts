/** The one table of a build's stages, which the inline, threaded and staged runners all read. */
import type { Progress } from '@k2graph/base';
import { buildAttribute, listAttribute } from './attributes/columns.js';
import { matchRows } from './attributes/match-rows.js';
import { extractRecords } from './combine/extract-records.js';
import { combineKeys, extractEdges } from './combine/steps.js';
import { reorders } from './node-order/orders.js';
import { dealRecords } from './records/deal-records.js';
import { buildChapters } from './records/record-pages.js';
import { surveyRecords } from './records/survey-records.js';
import { copySection } from './steps/copy-section.js';
import { countDegrees } from './steps/count-degrees.js';
import { buildTiles, buildTreaps } from './steps/curve-pages.js';
import { countIds, markIds, numberIds } from './steps/dense-ids.js';
import { buildGrid, buildLists } from './steps/list-pages.js';
import { numberKeys } from './steps/number-keys.js';
import { packKeys, packTiles, planRegions, unpackKeys } from './steps/pack.js';
import { partSides } from './steps/part-sides.js';
import { bisectNodes, orderBreadthFirst, renumber, writeMapping } from './steps/reorder.js';
import { sortEdges } from './steps/sort-edges.js';
import { sortKeys } from './steps/sort-keys.js';
import { resplitPiece, splitPiece } from './steps/split-piece.js';
import type { Step } from './steps/step.js';
import { assembleShare, writeIndex } from './steps/write-index.js';

/** What decides which stages a staged build has, and how wide they are. */
export interface StagePlanning {
  readonly order?: string;
  readonly layout?: string;
  readonly bipartite?: boolean;
  readonly hasLabels: boolean;
  /** Whether any input may say something of the nodes. */
  readonly describesNodes: boolean;
  readonly keepsRecords: boolean;
  readonly files: number;
  /** The most tasks in a stage. */
  readonly tasks: number;
  readonly parallelism: number;
}

interface StageKind {
  /** What its progress is counted in. */
  readonly unit: Progress['unit'];
  /** The steps that its tasks may run. */
  readonly steps: readonly Step[];
  /** How many tasks it is cut into in a staged build; 0 if such a build never has it. */
  width(planning: StagePlanning, round: number): number;
  /** For a stage that runs several times. */
  rounds?(planning: StagePlanning): number;
}

type Width = StageKind['width'];
const one: Width = () => 1;
const many: Width = ({ tasks }) => tasks;

const ifIdsAreKeys: Width = ({ hasLabels, tasks }) => (hasLabels ? 0 : tasks);

const ifRecords: Width = ({ keepsRecords, tasks }) => (keepsRecords ? tasks : 0);

const ifReordered =
  (width: Width): Width =>
  (planning, round) =>
    reorders(planning.order) ? width(planning, round) : 0;

/** Rounds that split every part once, until there are more parts than workers; one last round does the rest. */
export function bisectionRounds(parallelism: number): number {
  return parallelism === 1 ? 1 : Math.ceil(Math.log2(parallelism)) + 3;
}

/** In the order in which they run. */
const TABLE = {
  /** Parses the inputs into segments. Readers are asynchronous, so a runner does this before the pipeline starts. */
  read: { unit: 'bytes', steps: [], width: ({ tasks, files }) => Math.min(tasks, files) },
  /** With `--bipartite`, makes the targets other nodes than the sources. */
  sides: { unit: 'steps', steps: [partSides], width: ({ bipartite, tasks }) => (bipartite ? tasks : 0) },
  /** Finds the distinct keys. */
  keys: { unit: 'steps', steps: [markIds, sortKeys], width: many },
  /** For ids that lie close together, these join the bitmaps of `keys`, and write the ranks and the pages of keys. */
  'id-counts': { unit: 'steps', steps: [countIds], width: ifIdsAreKeys },
  'id-pages': { unit: 'steps', steps: [numberIds], width: ifIdsAreKeys },
  /** In a conversion of a packed index, decodes them. */
  unpack: { unit: 'steps', steps: [unpackKeys], width: () => 0 },
  /** Gives any other keys their positions. */
  nodes: { unit: 'steps', steps: [numberKeys, combineKeys], width: one },
  /** In a set operation, takes the edges out of the operands. */
  extract: { unit: 'steps', steps: [extractEdges, extractRecords], width: () => 0 },
  /** Likewise the attributes. */
  'attribute-values': { unit: 'steps', steps: [listAttribute], width: () => 0 },
  /** Finds the node of each row of attributes, and adds the nodes that only a table lists. */
  match: { unit: 'steps', steps: [matchRows], width: ({ describesNodes }) => Number(describesNodes) },
  /** To reorder the nodes, these build a matrix in key order to search or bisect. */
  'draft-sort': { unit: 'edges', steps: [sortEdges], width: ifReordered(many) },
  'draft-split': { unit: 'edges', steps: [splitPiece], width: ifReordered(many) },
  'draft-resplit': { unit: 'edges', steps: [resplitPiece], width: ifReordered(many) },
  'draft-pages': { unit: 'steps', steps: [buildLists, buildTiles], width: ifReordered(many) },
  order: {
    unit: 'nodes',
    steps: [orderBreadthFirst, bisectNodes],
    width: ifReordered(({ tasks }, round) => Math.min(tasks, 2 ** (round - 1))),
    rounds: ({ order, parallelism }) => (order === 'bisection' ? bisectionRounds(parallelism) : 1),
  },
  renumber: { unit: 'steps', steps: [renumber], width: ifReordered(one) },
  /** With times or edge attributes, these sample the records, deal them out to chapters, and sort and code each of those. */
  'record-survey': { unit: 'edges', steps: [surveyRecords], width: ifRecords },
  'record-deal': { unit: 'edges', steps: [dealRecords], width: ifRecords },
  'record-pages': { unit: 'edges', steps: [buildChapters], width: ifRecords },
  /** Turns segments into sorted runs. */
  sort: { unit: 'edges', steps: [sortEdges], width: many },
  /** Builds the pages of the attributes. */
  attributes: {
    unit: 'steps',
    steps: [buildAttribute],
    width: ({ describesNodes, tasks }) => (describesNodes ? tasks : 0),
  },
  /** Merges the runs a piece at a time, and decides which cells stay in the tree. */
  split: { unit: 'edges', steps: [splitPiece], width: many },
  /** Splits again the few pieces for which a node that spans several decided otherwise. */
  resplit: { unit: 'edges', steps: [resplitPiece], width: many },
  /** Builds the tiles, the lists and the treaps. */
  pages: { unit: 'steps', steps: [buildLists, buildTreaps, buildTiles], width: many },
  /** Derives the grids and the degrees; or, for a packed index, where the jobs of the next stage start. */
  sections: { unit: 'steps', steps: [buildGrid, countDegrees, planRegions], width: many },
  /** Codes the pages of a packed index. */
  pack: {
    unit: 'steps',
    steps: [packKeys, packTiles],
    width: ({ layout, tasks }) => (layout === 'packed' ? tasks : 0),
  },
  /** For `annotate`, takes over the sections that stay. */
  copy: { unit: 'steps', steps: [copySection], width: () => 0 },
  /** In a staged build, copies the pages to their places in one file, which `write` then only has to check and move. */
  assemble: { unit: 'steps', steps: [assembleShare], width: many },
  write: { unit: 'steps', steps: [writeIndex, writeMapping], width: one },
} satisfies Record<string, StageKind>;

export type StageName = keyof typeof TABLE;
export const STAGES: Readonly<Record<StageName, StageKind>> = TABLE;

/** One running of a stage. Rounds count from 1. */
export interface StageRound {
  readonly stage: StageName;
  readonly round?: number;
}

/** What a staged build files the results under, and what `k2graph task` takes. */
export function stageKey({ stage, round }: StageRound): string {
  return round === undefined ? stage : `${stage}-${round}`;
}

/** How a stage shows to people. Nothing else depends on it. */
export function progressOf(running: StageRound): Pick<Progress, 'stage' | 'unit'> {
  return { stage: stageKey(running), unit: STAGES[running.stage].unit };
}

/** Every stage that a staged build may have. One that it turns out not to need has empty tasks. */
export function stagedStages(planning: StagePlanning): { name: string; tasks: number }[] {
  return (Object.keys(STAGES) as StageName[]).flatMap((stage) => {
    const kind = STAGES[stage];
    return Array.from({ length: kind.rounds?.(planning) ?? 1 }, (_, index) => ({
      name: stageKey({ stage, round: kind.rounds && index + 1 }),
      tasks: kind.width(planning, index + 1),
    })).filter(({ tasks }) => tasks > 0);
  });
}
