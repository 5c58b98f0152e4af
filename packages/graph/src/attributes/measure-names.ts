/** The columns of nodes that take an analysis, which this package knows only by name. */
export const MEASURES = [
  'pagerank',
  'harmonic',
  'betweenness',
  'core',
  'clustering',
  'triangles',
  'community',
  'component',
  'strongComponent',
  'hub',
  'authority',
] as const;

export type Measure = (typeof MEASURES)[number];

export const isMeasure = (name: unknown): name is Measure => MEASURES.includes(name as Measure);

const LABELS: readonly string[] = ['community', 'component', 'strongComponent'] satisfies Measure[];

/** Whether the numbers in a column of this name only tell groups apart. That holds too once it is stored as an attribute. */
export const holdsLabels = (name: string): boolean => LABELS.includes(name);
