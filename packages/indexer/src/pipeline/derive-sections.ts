/** The stages of a build that come after the tree: codes for the weights, and then every other section. */
import type { DuplicateRule } from '@k2graph/k2';
import {
  CellOrder,
  joinSurveys,
  needsTable,
  pinContenders,
  treapShapeOf,
  type Shape,
} from '@k2graph/k2/internal';
import type { SectionName } from '../file/sections.js';
import { stripeCount, type Direction } from '../query/degrees.js';
import type { Task } from './build-worker.js';
import type { Runner } from './runner.js';
import type { JoinedTree, StoredPiece } from './steps/subtrees.js';
import type { SectionParts } from './steps/write-index.js';
import type { Stored } from './store.js';

export interface Layout {
  readonly shape: Shape;
  readonly directed: boolean;
  readonly weighted: boolean;
  readonly countLevels: number;
  readonly degrees: boolean;
  readonly treaps: boolean;
  readonly duplicates: DuplicateRule;
}

interface SectionWork {
  readonly section: SectionName;
  readonly task: Task<'joinCounts' | 'countDegrees' | 'joinWeights' | 'joinTreap'>;
  readonly steps: number;
}

async function weightWork(
  runner: Runner,
  tree: Stored,
  pieces: readonly StoredPiece[],
  layout: Layout,
): Promise<SectionWork[]> {
  const { shape, countLevels } = layout;
  const stretches = pieces.flatMap((piece) => piece.weighed ?? []);
  const outlines = pieces.map((piece) => piece.outline);
  const survey = joinSurveys(stretches.map((stretch) => stretch.survey));
  const sorted = await runner.stage(
    { stage: 'weights', total: stretches.length, unit: 'steps' },
    needsTable(survey)
      ? stretches.map(({ weights }) => ({ step: 'sortWeights' as const, job: { weights } }))
      : [],
  );
  const [coding] = await runner.stage({ stage: 'coding', total: 1, unit: 'steps' }, [
    { step: 'planCoding', job: { survey, sorted, bandLength: runner.budget.runEdges } },
  ]);

  const treaps = layout.treaps ? (['heaviest', 'lightest'] as const) : [];
  const order = new CellOrder(treapShapeOf(shape));
  const pins = treaps.map((_, treap) =>
    pinContenders(
      order,
      stretches.map(({ contenders }) => contenders[treap]),
    ),
  );
  const coded = await runner.stage(
    { stage: 'codes', total: outlines.reduce((sum, { cells }) => sum + cells, 0), unit: 'edges' },
    stretches.map(({ cells, weights }, index) => ({
      step: 'codeStretch' as const,
      job: {
        stretch: { cells, weights },
        outline: outlines[index],
        shape,
        coding,
        countLevels,
        pins: pins.map((all) => all[index]),
      },
    })),
  );
  return [
    ...treaps.map((section, treap): SectionWork => ({
      section,
      task: { step: 'joinTreap', job: { shape, parts: coded.map((stretch) => stretch.treaps[treap]) } },
      steps: 1,
    })),
    {
      section: 'weights',
      task: { step: 'joinWeights', job: { tree, coding, outlines, coded, countLevels } },
      steps: 1,
    },
  ];
}

function degreeWork(tree: JoinedTree, { shape, directed }: Layout, parallelism: number): SectionWork[] {
  const stripes = stripeCount(shape.rows);
  const jobs = Math.min(stripes, 4 * parallelism);
  const directions: Direction[] = directed ? ['out', 'in'] : ['both'];
  return directions.flatMap((direction) =>
    Array.from({ length: jobs }, (_, job): SectionWork => {
      const [firstStripe, endStripe] = [job, job + 1].map((bound) => Math.floor((bound * stripes) / jobs));
      return {
        section: direction === 'in' ? 'inDegrees' : 'outDegrees',
        task: { step: 'countDegrees', job: { tree, direction, firstStripe, endStripe } },
        steps: endStripe - firstStripe,
      };
    }),
  );
}

export async function deriveSections(
  runner: Runner,
  joined: JoinedTree,
  pieces: readonly StoredPiece[],
  layout: Layout,
): Promise<SectionParts> {
  const { tree } = joined;
  const { countLevels } = layout;
  const work = layout.weighted ? await weightWork(runner, tree, pieces, layout) : [];
  const counted = pieces.map(({ outline, counts }) => ({ outline, counts }));
  if (countLevels > 0)
    work.push({
      section: 'counts',
      task: { step: 'joinCounts', job: { tree, pieces: counted, countLevels } },
      steps: 1,
    });
  if (layout.degrees) work.push(...degreeWork(joined, layout, runner.budget.parallelism));
  const total = work.reduce((sum, { steps }) => sum + steps, 0);
  const results = await runner.stage(
    { stage: 'sections', total, unit: 'steps' },
    work.map(({ task }) => task),
  );

  const sections: SectionParts = {};
  results.forEach((result, index) => {
    const { section } = work[index];
    if ('weights' in result)
      Object.assign(sections, { weights: [result.weights], sums: result.sums && [result.sums] });
    else sections[section] = [...(sections[section] ?? []), result];
  });
  return sections;
}
