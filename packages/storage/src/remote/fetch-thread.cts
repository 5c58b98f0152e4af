// Bundled as CommonJS, a thread starts without Node's module loader.
void import('./fetch-worker.js');
