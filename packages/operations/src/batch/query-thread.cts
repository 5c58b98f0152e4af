// piscina would `require` an ES module, and Node crashes if a worker is stopped in the middle of that.
module.exports = import('./query-worker.js').then((worker) => worker.default);
