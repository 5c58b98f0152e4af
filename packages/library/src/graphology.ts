export { asGraphology, toGraphology, type Neighborhood } from '@k2graph/graph/graphology';
export { fromGraphology, type FromGraphologyOptions } from '@k2graph/indexer';
