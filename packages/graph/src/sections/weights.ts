import { checkSurvey, type WeightSurvey } from '@k2graph/k2';
import type { SectionKind, SectionSink } from './section-kind.js';

/** What is known of all the weights. Each page of edges has its own edges' weights. */
export const WEIGHTS_SECTION: SectionKind<WeightSurvey> = {
  name: 'weights',
  required: true,
  read(facts): WeightSurvey {
    const survey = {
      least: facts.real(),
      most: facts.real(),
      decimals: facts.real(),
      magnitude: facts.real(),
    };
    checkSurvey(survey);
    return survey;
  },
};

export function describeWeights(sink: SectionSink, { least, most, decimals, magnitude }: WeightSurvey): void {
  sink.describe(WEIGHTS_SECTION, [least, most, decimals, magnitude]);
}
