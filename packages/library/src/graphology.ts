export {
  fromGraphology,
  toGraphology,
  type FromGraphologyOptions,
  type Neighborhood,
} from './graphology/convert.js';
export { asGraphology } from './graphology/view.js';
