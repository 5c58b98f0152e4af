import { MAX_SIDE } from '@k2graph/k2';
import type { Storable } from '@k2graph/storage';
import type { SectionKind } from './section-kind.js';

export interface GraphTraits {
  readonly directed: boolean;
  /** Text keys are host names written backwards, as in `com.example.www`. */
  readonly reversedHosts: boolean;
}

export function traitsSection(
  nodes: number,
  edges: number,
  { directed, reversedHosts }: GraphTraits,
): Storable {
  return {
    write(writer): void {
      for (const value of [nodes, edges, Number(directed), Number(reversedHosts)]) writer.number(value);
    },
  };
}

export const TRAITS_SECTION: SectionKind<GraphTraits & { readonly nodes: number; readonly edges: number }> = {
  name: 'graph',
  required: true,
  read: (reader) => ({
    nodes: reader.number(MAX_SIDE),
    edges: reader.number(),
    directed: reader.number(1) === 1,
    reversedHosts: reader.number(1) === 1,
  }),
};
