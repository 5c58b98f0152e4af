/** Files that the user did not name are replaced only together with the graph that they belong to. */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { flag, UsageError } from '@k2graph/base';
import { withInput } from '@k2graph/formats/node';

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** What `read` makes of a file, unpacked; nothing if that cannot be read. */
async function withContent<T>(
  path: string,
  read: (head: Buffer, chunks: () => Chunks) => T,
): Promise<Awaited<T> | undefined> {
  try {
    return await withInput(path, {}, (input) => read(input.head, () => input.bytes()));
  } catch {
    return undefined;
  }
}

/** How many nodes an earlier export may have, by its line of sizes or its properties. A rectangle's two sides add up. */
function declaredNodes(head: Buffer): number[] {
  const sizes = /^(?:nodes=)?(\d+)(?: (\d+) \d+)?\s*$/m.exec(head.toString('latin1'));
  return sizes ? [Number(sizes[1]), Number(sizes[1]) + Number(sizes.at(2) ?? 0)] : [];
}

async function summaryOf(chunks: Chunks): Promise<{ lines: number; digest: string }> {
  const hash = createHash('sha256');
  let lines = 0;
  for await (const chunk of chunks) {
    hash.update(chunk);
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  }
  return { lines, digest: hash.digest('hex') };
}

/** `own` are the files of the graph, of which the last declares its nodes. `labels` is a list that was not asked for. */
export async function checkSideFiles(
  named: string,
  own: readonly string[],
  labels?: { readonly path: string; readonly chunks: Chunks },
): Promise<void> {
  const unnamed = own.find((file) => file !== named && existsSync(file));
  const hasLabels = labels !== undefined && existsSync(labels.path);
  if (unnamed === undefined && !hasLabels) return;
  const nodes =
    (existsSync(own[0]) ? await withContent(own[own.length - 1], declaredNodes) : undefined) ?? [];
  if (unnamed !== undefined && nodes.length === 0)
    throw new UsageError(`the export would replace ${unnamed}; remove it, or choose another output`);
  if (!hasLabels) return;
  const old = await withContent(labels.path, (_, chunks) => summaryOf(chunks()));
  // Exports in two formats share one list.
  if (old && (nodes.includes(old.lines) || old.digest === (await summaryOf(labels.chunks)).digest)) return;
  throw new UsageError(
    `the export would replace ${labels.path}; remove it, or say with ${flag('labels')} where the keys go`,
  );
}
