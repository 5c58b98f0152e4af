import unbzip2 from '@openpgp/unbzip2-stream';
import { StreamError, throughWebStream, type ByteStream } from './decompress.js';

/** Reads every stream of a bzip2 file, as parallel compressors write many. */
export const bunzip2 = (compressed: ByteStream): ByteStream =>
  throughWebStream(
    compressed[Symbol.asyncIterator](),
    unbzip2,
    () => new StreamError('the bzip2 data is damaged, or ends early'),
  );
