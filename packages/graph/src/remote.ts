/** What other packages may use. It is apart since blocks bring the public suffix list. */
export { openRemoteBy, RemoteGraph, type Abortable, type RemoteOptions } from './open/remote-graph.js';
