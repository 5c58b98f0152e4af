/** The graphology view, kept apart because graphology is an optional peer. */
export { toGraphology, type Neighborhood } from './graphology/convert.js';
export { asGraphology } from './graphology/view.js';
