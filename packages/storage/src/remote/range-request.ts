/** One HTTP range request (RFC 9110, section 14), with its retries. */
import { causeOf, counted, IndexError, unlessAborted } from '@k2graph/base';
import type { Span } from './distant-file.js';

const RETRIES = 4;
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 30_000;
/** A response that sends nothing for this long counts as dropped. */
const SILENCE_MS = 30_000;

export interface RangeResponse {
  /** From the start that was asked for. A server may stop before the end. */
  readonly bytes: Uint8Array;
  readonly size: number;
  /** The ETag or, where that is absent or hidden, the time of the last change. */
  readonly validator: string | null;
  /** The address after any redirects. */
  readonly location: string;
}

/** A failure that trying again will not mend. */
export class Refusal extends IndexError {
  constructor(
    name: string,
    problem: string,
    readonly status?: number,
  ) {
    super(`cannot fetch ${name}: ${problem}`);
  }
}

class Busy extends Error {
  readonly pauseMs: number;

  constructor({ status, headers }: Response) {
    super(`the server answered ${status}`);
    const asked = headers.get('retry-after') ?? '';
    this.pauseMs = (/^\d+$/.test(asked) ? 1000 * Number(asked) : Date.parse(asked) - Date.now()) || 0;
  }
}

/** The end of what a response holds, and the size of the file. */
function extentOf(response: Response, name: string, [start, end]: Span): [end: number, size: number] {
  const { status, headers } = response;
  const refuse = (problem: string): never => {
    throw new Refusal(name, problem, status);
  };
  if (status === 408 || status === 429 || status >= 500) throw new Busy(response);
  if (status !== 200 && status !== 206) refuse(`the server answered ${status}`);
  if ((headers.get('content-encoding') ?? 'identity') !== 'identity')
    refuse(
      'the server compresses it, so a range is not a range of the index; ' +
        'turn compression off for this file (nginx: "gzip off"; S3: store it with no Content-Encoding)',
    );
  if (status === 200)
    refuse(
      'the server ignores Range requests; use one that answers them with 206, as nginx, S3 and GitHub Pages do, ' +
        'with no compression for this file and no "max_ranges 0", or download it',
    );
  const stated =
    headers.get('content-range') ??
    refuse(
      'the response has no Content-Range that can be read; for a page of another origin, the server must send ' +
        '"Access-Control-Expose-Headers: Content-Range, ETag" (S3: ExposeHeaders in the CORS rule)',
    );
  if (stated.endsWith('/*')) refuse("the server's Content-Range must give the size of the file");
  const [first, last, size] = /^bytes (\d+)-(\d+)\/(\d+)$/i.exec(stated)?.slice(1).map(Number) ?? [];
  if (!(first === start && last >= first && last < Math.min(end, size)))
    refuse(`the server's Content-Range does not fit the bytes ${start}-${end - 1} that were asked for`);
  return [last + 1, size];
}

async function requestOnce(
  url: string,
  name: string,
  span: Span,
  signal?: AbortSignal,
): Promise<RangeResponse> {
  const stopper = new AbortController();
  const heard = async <T>(waiting: Promise<T>): Promise<T> => {
    const timer = setTimeout(() => stopper.abort(new Error('the server does not answer')), SILENCE_MS);
    try {
      return await unlessAborted(waiting, signal);
    } finally {
      clearTimeout(timer);
    }
  };
  try {
    // No If-Range, which a browser would have to ask leave to send. Its cache would take the requests in turn.
    const init = { headers: { range: `bytes=${span[0]}-${span[1] - 1}` }, cache: 'no-store' } as const;
    const response = await heard(fetch(url, { ...init, signal: stopper.signal }));
    const [end, size] = extentOf(response, name, span);
    const bytes = new Uint8Array(end - span[0]);
    const body = (response.body as ReadableStream<Uint8Array>).getReader();
    let filled = 0;
    for (let part = await heard(body.read()); !part.done; part = await heard(body.read())) {
      if (filled + part.value.length > bytes.length)
        throw new Refusal(name, 'the server sent more than the range; it must not compress this file');
      bytes.set(part.value, filled);
      filled += part.value.length;
    }
    if (filled < bytes.length) throw new Error('the response was cut short');
    const { headers, url: location } = response;
    return { bytes, size, validator: headers.get('etag') ?? headers.get('last-modified'), location };
  } catch (error) {
    stopper.abort();
    throw error;
  }
}

async function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  await unlessAborted(new Promise((done) => (timer = setTimeout(done, milliseconds))), signal).finally(() =>
    clearTimeout(timer),
  );
}

/** Node hides the reason behind "fetch failed", and a browser gives none. */
function reasonFor(error: unknown): string {
  if (error instanceof Error && error.cause !== undefined) return causeOf(error.cause);
  return error instanceof TypeError
    ? `${error.message}; for a page of another origin, the server must send Access-Control-Allow-Origin, and no server may compress the file`
    : causeOf(error);
}

export async function requestRange(
  url: string,
  name: string,
  span: Span,
  signal?: AbortSignal,
): Promise<RangeResponse> {
  for (let retry = 0; ; retry++) {
    signal?.throwIfAborted();
    try {
      return await requestOnce(url, name, span, signal);
    } catch (error) {
      signal?.throwIfAborted();
      if (error instanceof Refusal) throw error;
      if (retry === RETRIES)
        throw new IndexError(
          `cannot fetch ${name} in ${counted(retry + 1, 'attempt')}: ${reasonFor(error)}`,
          { cause: error },
        );
      const backOff = FIRST_PAUSE_MS * 2 ** retry * (0.5 + Math.random() / 2);
      await pause(
        Math.min(LONGEST_PAUSE_MS, Math.max(backOff, error instanceof Busy ? error.pauseMs : 0)),
        signal,
      );
    }
  }
}
