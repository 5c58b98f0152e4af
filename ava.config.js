export default {
  files: ['packages/*/test/*.test.js', 'tools/*/test/*.test.js', 'corpora/test/*.test.js', 'test/*.test.js'],
  workerThreads: false,
  timeout: '4m',
};
