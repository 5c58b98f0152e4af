/** The graphology view, kept apart because graphology is an optional peer. */
export { toGraphology } from './graphology/convert.js';
export { asGraphology } from './graphology/view.js';
