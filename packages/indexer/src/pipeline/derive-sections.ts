/** The stages of a build that come after the tree: codes for the weights, and then every other section. */
import { sumOf } from '@k2graph/base';
import {
  bandCount,
  COUNTS_SECTION,
  HEAVIEST_SECTION,
  IN_DEGREES_SECTION,
  LIGHTEST_SECTION,
  OUT_DEGREES_SECTION,
  WEIGHTS_SECTION,
  type Direction,
  type SectionKind,
} from '@k2graph/graph';
import { Curve, joinSurveys, needsTable, pinContenders, treapShapeOf } from '@k2graph/k2';
import { countDegrees } from '../steps/count-degrees.js';
import { joinCounts, type JoinedTree, type StoredPiece } from '../steps/subtrees.js';
import { codePiece, joinTreap, joinWeights, planCoding, sortWeights } from '../steps/weights.js';
import type { SectionParts } from '../steps/write-index.js';
import type { Stored } from '../store/blobs.js';
import type { MatrixSpec } from './matrix-spec.js';
import { alone, inStage, taskOf, type Planning, type Resources, type Task } from './planning.js';

interface SectionWork {
  readonly section: SectionKind;
  readonly task: Task<Stored | ReturnType<typeof joinWeights>>;
  readonly steps: number;
}

function* weightWork(
  resources: Resources,
  tree: Stored,
  pieces: readonly StoredPiece[],
  spec: MatrixSpec,
): Planning<SectionWork[]> {
  const { shape, countLevels } = spec;
  const weighed = pieces.flatMap((piece) => piece.weighed ?? []);
  const outlines = pieces.map((piece) => piece.outline);
  const survey = joinSurveys(weighed.map((piece) => piece.survey));
  const sorted = yield* inStage(
    'weights',
    needsTable(survey) ? weighed.map(({ weights }) => taskOf(sortWeights, { weights })) : [],
  );
  const coding = yield* alone('coding', planCoding, {
    survey,
    sorted,
    bandLength: resources.budget.runEdges,
  });

  const treaps = spec.treaps ? [HEAVIEST_SECTION, LIGHTEST_SECTION] : [];
  const curve = new Curve(treapShapeOf(shape));
  const pins = treaps.map((_, treap) =>
    pinContenders(
      curve,
      weighed.map(({ contenders }) => contenders[treap]),
    ),
  );
  const coded = yield* inStage(
    'codes',
    weighed.map(({ cells, weights }, index) =>
      taskOf(codePiece, {
        piece: { cells, weights },
        outline: outlines[index],
        shape,
        coding,
        countLevels,
        pins: pins.map((all) => all[index]),
      }),
    ),
    sumOf(outlines, ({ cells }) => cells),
  );
  return [
    ...treaps.map((section, treap): SectionWork => ({
      section,
      task: taskOf(joinTreap, { shape, parts: coded.map((piece) => piece.treaps[treap]) }),
      steps: 1,
    })),
    {
      section: WEIGHTS_SECTION,
      task: taskOf(joinWeights, { tree, coding, outlines, coded, countLevels }),
      steps: 1,
    },
  ];
}

function degreeWork(tree: JoinedTree, { shape, directed }: MatrixSpec, parallelism: number): SectionWork[] {
  const bands = bandCount(shape.rows);
  const jobs = Math.min(bands, 4 * parallelism);
  const directions: Direction[] = directed ? ['out', 'in'] : ['both'];
  return directions.flatMap((direction) =>
    Array.from({ length: jobs }, (_, job): SectionWork => {
      const [firstBand, endBand] = [job, job + 1].map((bound) => Math.floor((bound * bands) / jobs));
      return {
        section: direction === 'in' ? IN_DEGREES_SECTION : OUT_DEGREES_SECTION,
        task: taskOf(countDegrees, { tree, direction, firstBand, endBand }),
        steps: endBand - firstBand,
      };
    }),
  );
}

export function* deriveSections(
  resources: Resources,
  tree: JoinedTree,
  pieces: readonly StoredPiece[],
  spec: MatrixSpec,
): Planning<SectionParts> {
  const { countLevels } = spec;
  const work = spec.weighted ? yield* weightWork(resources, tree, pieces, spec) : [];
  const counted = pieces.map(({ outline, counts }) => ({ outline, counts }));
  if (countLevels > 0)
    work.push({
      section: COUNTS_SECTION,
      task: taskOf(joinCounts, { tree, pieces: counted, countLevels }),
      steps: 1,
    });
  if (spec.degrees) work.push(...degreeWork(tree, spec, resources.budget.parallelism));
  const total = work.reduce((sum, { steps }) => sum + steps, 0);
  const results = yield* inStage(
    'sections',
    work.map(({ task }) => task),
    total,
  );

  const sections: SectionParts = {};
  results.forEach((result, index) => {
    const section = work[index].section.name;
    if ('weights' in result)
      Object.assign(sections, { weights: [result.weights], sums: result.sums && [result.sums] });
    else sections[section] = [...(sections[section] ?? []), result];
  });
  return sections;
}
