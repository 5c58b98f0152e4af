/** These are slow, and run with the system tests. */
export const SLOW_FILES = [
  'packages/analytics/test/centrality.test.js',
  'packages/formats/test/readings.test.js',
  'packages/graph/test/{export,hosts,packed,paging,splits}.test.js',
  'packages/indexer/test/{attributes,combine,staged}.test.js',
  'test/reading-defaults.test.js',
];

export default {
  files: [
    'packages/*/test/*.test.js',
    'tools/*/test/*.test.js',
    'corpora/test/*.test.js',
    'test/*.test.js',
    ...SLOW_FILES.map((pattern) => `!${pattern}`),
  ],
  workerThreads: false,
  timeout: '4m',
};
