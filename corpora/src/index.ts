export { Random } from './random.js';
export { WebModel, type WebModelOptions } from './web-model.js';
export { edgeBlocks, edgeText, idLines, labelText } from './web-text.js';
