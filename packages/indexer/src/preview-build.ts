import { UsageError } from '@k2graph/base';
import type { InputSource, LabelFormat } from '@k2graph/formats';
import { detectLabelDialect, previewInput, withInput, type InputPreview } from '@k2graph/formats/node';
import { indexAmong } from './combine/convert.js';
import { forLabels } from './input/parse-labels.js';
import { allOf, findSources } from './input/sources.js';
import { indexOptionsOf, type BuildOptions } from './options.js';
import { withFlagsInNotices } from './report.js';

export interface BuildPreview {
  /** The first of them. */
  readonly inputs: readonly InputPreview[];
  readonly moreInputs: number;
  /** Of the first label file. */
  readonly labelFormat?: LabelFormat;
}

const MOST_INPUTS = 8;

/** How `buildGraph` would read some inputs, and their first edges. It reads only their start, and writes nothing. */
export async function previewBuild(
  input: InputSource | readonly InputSource[],
  options: BuildOptions = {},
): Promise<BuildPreview> {
  const index = indexAmong(input);
  if (index !== undefined)
    throw new UsageError(`${index} is an index, so there is nothing to decide; "k2graph info" describes it`);
  const checked = indexOptionsOf(options);
  const sources = findSources(input, checked);
  const { signal = new AbortController().signal, encoding } = options;
  const inputs: InputPreview[] = [];
  for (const { source } of sources.inputs.slice(0, MOST_INPUTS)) {
    const preview = await previewInput(source, checked, signal, allOf(sources).length === 1);
    inputs.push({ ...withFlagsInNotices(preview), directed: options.directed ?? preview.directed });
  }
  const moreInputs = sources.inputs.length - inputs.length;
  if (sources.labels.length === 0) return { inputs, moreInputs };
  const reading = { encoding, sheet: options.sheet, signal, isPreview: true };
  const { format } = await withInput(sources.labels[0].source, reading, (labels) =>
    detectLabelDialect(labels, forLabels(checked)),
  );
  return { inputs, moreInputs, labelFormat: format };
}
