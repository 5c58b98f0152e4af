export { asGraphology, toGraphology } from '@k2graph/graph/graphology';
export { fromGraphology, type FromGraphologyOptions } from '@k2graph/indexer';
