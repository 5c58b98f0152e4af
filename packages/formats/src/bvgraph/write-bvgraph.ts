import { appendFile } from 'node:fs/promises';
import { writeChunks } from '../bytes/write-chunks.js';
import { CHUNK_BYTES, drain } from '../bytes/write-lines.js';
import { BvgraphEncoder } from './encode.js';

export async function writeBvgraph(
  lists: Iterable<Uint32Array>,
  [graphPath, offsetsPath, propertiesPath]: string[],
  signal?: AbortSignal,
): Promise<void> {
  const encoder = new BvgraphEncoder();
  let properties = '';
  async function* graphChunks(): AsyncIterable<Uint8Array> {
    for (const list of lists) {
      encoder.add(list);
      if (encoder.graph.out.length + encoder.offsets.out.length < CHUNK_BYTES) continue;
      await appendFile(offsetsPath, drain(encoder.offsets.out));
      yield drain(encoder.graph.out);
    }
    properties = encoder.finish();
    await appendFile(offsetsPath, drain(encoder.offsets.out));
    yield drain(encoder.graph.out);
  }
  await writeChunks(graphChunks(), graphPath, false, signal);
  await writeChunks([properties], propertiesPath, false, signal);
}
