import type { InputReport } from '@k2graph/formats';

export interface LabelReport {
  readonly format: string;
  readonly encoding: string;
  readonly labels: number;
  /** Labels that repeat an earlier one, and whose nodes were merged with its. */
  readonly repeats: number;
  /** Whether the nodes got other numbers than the input's. */
  readonly renumbered: boolean;
}

export interface IndexReport {
  readonly inputs: readonly InputReport[];
  readonly labels?: LabelReport;
  /** Decisions and oddities that the user should know of. */
  readonly notices: readonly string[];
  /** Read from all inputs. */
  readonly lines: number;
  readonly badLines: number;
  readonly nodes: number;
  readonly edges: number;
  /** Edges that repeated another, and were merged with it. */
  readonly repeats: number;
  /** With `selfLoops: false`, how many were left out. */
  readonly selfLoops?: number;
  readonly directed: boolean;
  readonly weighted: boolean;
  readonly keys: 'integer' | 'text';
  readonly bytes: number;
  /** Of the whole file, and then apart: of the edges, and of the keys with their order and hosts. */
  readonly bitsPerEdge: number;
  readonly graphBitsPerEdge: number;
  readonly keyBitsPerEdge: number;
}

export interface BuildReport extends IndexReport {
  readonly threads: number;
  /** Written to temporary files because memory ran short. */
  readonly spilledBytes: number;
  readonly seconds: number;
}
