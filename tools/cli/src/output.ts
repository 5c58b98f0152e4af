/** Results go to standard output and all else to standard error. Writes block, which is the back-pressure. */
import { fstatSync, writeSync } from 'node:fs';
import { causeOf, codeOf, escapeControls, OutputError, UsageError, withFlags } from '@k2graph/base';
import prettyBytes from 'pretty-bytes';

const terminals: boolean[] = [];

/** Asking the stream would make a pipe non-blocking, and takes a while. */
function isTerminal(descriptor: 1 | 2): boolean {
  // After a plain fstat of a pipe, Node's module loader stops following links.
  return (terminals[descriptor] ??=
    fstatSync(descriptor, { bigint: true }).isCharacterDevice() &&
    (descriptor === 1 ? process.stdout : process.stderr).isTTY);
}

function writeFully(descriptor: 1 | 2, data: string | Uint8Array): void {
  let bytes = typeof data === 'string' ? Buffer.from(data) : data;
  if (isTerminal(descriptor)) {
    const text = escapeControls(Buffer.from(bytes).toString());
    // A console would take bytes in its own code page.
    if (process.platform === 'win32')
      return void (descriptor === 1 ? process.stdout : process.stderr).write(text);
    bytes = Buffer.from(text);
  }
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      // The pipe was made non-blocking by whoever shares it, and is full for now.
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

export function write(data: string | Uint8Array): void {
  try {
    writeFully(1, data);
  } catch (error) {
    // A socket, which stands in for a pipe under some parents, and Windows each report a closed reader in their own way.
    if (['ECONNRESET', 'EOF'].includes(codeOf(error) ?? ''))
      throw Object.assign(error as Error, { code: 'EPIPE' });
    throw codeOf(error) === 'EPIPE' ? error : new OutputError(`cannot write the results: ${causeOf(error)}`);
  }
}

export function checkPrintable({ gzip, format }: { gzip?: boolean; format?: string }): void {
  if ((gzip === true || format === 'parquet') && isTerminal(1))
    throw new UsageError('this output is not text, and would garble the terminal; give -o, or redirect it');
}

export function print(line: string | number | bigint | boolean): void {
  write(`${String(line)}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, undefined, 2));
}

export function warn(line: string): void {
  try {
    writeFully(2, `${withFlags(line)}\n`);
  } catch {
    // There is nowhere left to complain to.
  }
}

export function notice(text: string): void {
  warn(`notice: ${text}`);
}

/** Lines of a label and a value, with the values aligned. */
export function aligned(rows: readonly (readonly [label: string, value: string])[]): string {
  const width = Math.max(...rows.map(([label]) => label.length)) + 2;
  return rows.map(([label, value]) => label.padEnd(width) + value).join('\n');
}

export const byteSize = (size: number): string => prettyBytes(Math.round(size));
