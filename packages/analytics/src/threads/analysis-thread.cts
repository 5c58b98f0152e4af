// As CommonJS, so that it has the same name before and after bundling.
void import('./worker.js');
