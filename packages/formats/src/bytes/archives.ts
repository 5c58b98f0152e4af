/** The one graph in a zip or tar archive, as a stream. Nothing is written anywhere, so the names in it lead nowhere. */
import type { Readable } from 'node:stream';

import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { causeOf, quote } from '@k2graph/base';
import type { Entry, Options, ZipFile } from 'yauzl';
import { StreamError, type ByteStream } from './decompress.js';

/** What lies beside the parts of a graph without being one. */
export const NOT_A_PART =
  /^[._]|^(readme|licen[cs]e|meta\.|ent\.|rel\.|desktop\.ini$|thumbs\.db$)|\.(crc|md5|md5sums|sha\d*|md|html?|pdf|png|k2g|tmp-\w{6}|paths\.gz)$/i;
/** In an archive, these say more of the nodes. */
const ABOUT_NODES = /(^|[-_.])(nodes?|vertices|labels?|features|target|attributes|properties)([-_.]|$)|\.v$/i;

const TAR_BLOCK_BYTES = 512;
const NOTHING = new Uint8Array(0);

export interface Member {
  readonly name: string;
  readonly bytes: ByteStream;
  /** The files about nodes that were passed over. It is complete once the bytes have been read. */
  readonly passedOver: readonly string[];
}

/** Sorts an archive's files into the graph and the rest. */
class Contents {
  graph?: string;
  readonly passedOver: string[] = [];

  isGraph(path: string): boolean {
    const name = path.slice(path.lastIndexOf('/') + 1);
    if (name === '' || NOT_A_PART.test(name) || path.startsWith('__MACOSX/')) return false;
    if (ABOUT_NODES.test(name) && !/^out\.|edges|links/i.test(name)) {
      if (this.passedOver.length < 20) this.passedOver.push(path);
      return false;
    }
    if (this.graph !== undefined)
      throw new StreamError(
        `it holds both ${quote(this.graph)} and ${quote(path)}; unpack it, and give the files that hold the edges`,
      );
    this.graph = path;
    return true;
  }

  none(): StreamError {
    return new StreamError(
      'it holds no file of edges that can be told by its name; unpack it, and give that file',
    );
  }
}

const damaged = (kind: string, error: unknown): unknown =>
  error instanceof StreamError ||
  (error instanceof Error && (error.name === 'AbortError' || 'syscall' in error))
    ? error
    : new StreamError(`the ${kind} archive is damaged or cut short (${causeOf(error)})`);

/** The parser is fed a chunk at a time, and gives at once all that it finds there. */
export async function memberOfTar(archive: ByteStream): Promise<Member> {
  const { Parser } = await import('tar/parse');
  const contents = new Contents();
  const found: Uint8Array[] = [];
  let [failure, left]: [unknown, number] = [undefined, 0];
  const parser = new Parser({
    strict: true,
    onReadEntry(entry): void {
      try {
        if (/File$/.test(entry.type) && contents.isGraph(entry.path)) {
          left = entry.size;
          entry.on('data', (chunk) => (left -= found[found.push(chunk) - 1].length));
        }
      } catch (error) {
        failure ??= error;
      }
      entry.resume();
    },
  }).on('error', (error: unknown) => (failure ??= error));
  async function* walk(): AsyncGenerator<Uint8Array> {
    let length = 0;
    for await (const chunk of archive) {
      length += chunk.length;
      parser.write(Buffer.from(chunk));
      if (failure !== undefined) throw damaged('tar', failure);
      if (contents.graph !== undefined) yield* [NOTHING, ...found.splice(0)];
    }
    parser.end();
    if (failure !== undefined || left > 0 || length % TAR_BLOCK_BYTES !== 0)
      throw damaged('tar', failure ?? 'a file in it is incomplete');
  }
  const bytes = walk();
  if ((await bytes.next()).done) throw contents.none();
  return { name: contents.graph ?? '', bytes, passedOver: contents.passedOver };
}

export async function memberOfZip(descriptor: number): Promise<Member> {
  const { fromFd } = (await import('yauzl')).default;
  const contents = new Contents();
  try {
    const zip = await promisify<number, Options, ZipFile>(fromFd)(descriptor, { autoClose: false });
    const entries: Entry[] = [];
    await new Promise((resolve, reject) =>
      zip
        .on('entry', (entry: Entry) => entries.push(entry))
        .on('end', resolve)
        .on('error', reject),
    );
    if (entries.some(({ fileName }) => /^(\[Content_Types\]\.xml|mimetype)$/.test(fileName)))
      throw new StreamError('it is a spreadsheet; save its edge table as CSV');
    const [entry] = entries.filter(({ fileName }) => contents.isGraph(fileName)) as (Entry | undefined)[];
    if (!entry) throw contents.none();
    const stream = await promisify<Entry, Readable>(zip.openReadStream.bind(zip))(entry);
    async function* bytes(expected: number): ByteStream {
      let checksum = 0;
      try {
        for await (const chunk of stream as AsyncIterable<Buffer>) {
          checksum = crc32(chunk, checksum);
          yield chunk;
        }
        if (checksum !== expected) throw new Error('it fails its checksum');
      } catch (error) {
        throw damaged('zip', error);
      }
    }
    return { name: entry.fileName, bytes: bytes(entry.crc32), passedOver: contents.passedOver };
  } catch (error) {
    throw damaged('zip', error);
  }
}
