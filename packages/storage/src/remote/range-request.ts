/** One HTTP range request (RFC 9110, section 14), with its retries. */
import { causeOf, codeOf, counted, IndexError, unlessAborted, UsageError } from '@k2graph/base';
import retry from 'p-retry';
import type { Span } from './distant-file.js';
import { nameOfUrl } from './url-name.js';

const BACK_OFF = { retries: 4, minTimeout: 100, randomize: true };
const LONGEST_PAUSE_MS = 30_000;
/** A response that sends nothing for this long counts as dropped. */
const SILENCE_MS = 30_000;
/** Any other coding, such as the "aws-chunked" that S3 keeps from an upload, leaves the bytes as they are. */
const COMPRESSION = /\b(gzip|deflate|br|zstd|compress)\b/i;

/** As much of `fetch` as a range needs. */
export type Fetch = (
  url: string,
  init: { headers: Record<string, string>; cache: 'no-store'; signal: AbortSignal },
) => Promise<Reply>;

type Reply = Pick<Response, 'status' | 'url' | 'body'> & { readonly headers: Pick<Headers, 'get'> };

export interface RangeRequest {
  readonly fetch: Fetch;
  readonly url: string;
  /** Where `url` last led. Only the first attempt goes there, since it may have expired, as a signed address does. */
  readonly location?: string;
  readonly span: Span;
  /** Whether the span may cover the whole file, so that 200 is an answer that will not change. */
  readonly mayCoverAll?: boolean;
  readonly signal?: AbortSignal;
}

export interface RangeResponse {
  /** From the start that was asked for. A server may stop before the end. */
  readonly bytes: Uint8Array;
  readonly size: number;
  /** The ETag or, where that is absent or hidden, the time of the last change. */
  readonly validator: string | null;
  /** The address after any redirects. */
  readonly location: string;
}

/** The server answered, but not with the range. */
class BadAnswer extends Error {
  readonly status: number;
  /** How long the server asks to be left alone. */
  readonly pauseMs: number;

  constructor(problem: string, { status, headers }: Reply) {
    super(problem);
    this.status = status;
    const asked = headers.get('retry-after') ?? '';
    this.pauseMs =
      (/^\d+$/.test(asked) ? 1000 * Number(asked) : Math.max(0, Date.parse(asked) - Date.now())) || 0;
  }
}

/** A request that has been given up, with the status of its last answer if it had one. */
export class FailedRequest extends IndexError {
  readonly status?: number;

  constructor(url: string, attempts: number, cause: unknown) {
    const tried = attempts > 1 ? ` in ${counted(attempts, 'attempt')}` : '';
    super(`cannot fetch ${nameOfUrl(url)}${tried}: ${reasonFor(cause)}`, { cause });
    if (cause instanceof BadAnswer) this.status = cause.status;
  }
}

/** The end of what a response holds, and the size of the file. */
function extentOf(reply: Reply, [start, end]: Span): [end: number, size: number] {
  const { status, headers } = reply;
  const refuse = (problem: string): never => {
    throw new BadAnswer(problem, reply);
  };
  if (status !== 200 && status !== 206) refuse(`the server answered ${status}`);
  if (COMPRESSION.test(headers.get('content-encoding') ?? ''))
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

async function requestOnce({ fetch, span, signal }: RangeRequest, url: string): Promise<RangeResponse> {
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
    const [end, size] = extentOf(response, span);
    const bytes = new Uint8Array(end - span[0]);
    const body = (response.body as ReadableStream<Uint8Array>).getReader();
    let filled = 0;
    for (let part = await heard(body.read()); !part.done; part = await heard(body.read())) {
      if (filled + part.value.length > bytes.length)
        throw new BadAnswer('the server sent more than the range; it must not compress this file', response);
      bytes.set(part.value, filled);
      filled += part.value.length;
    }
    if (filled < bytes.length) throw new Error('the response was cut short');
    const { headers, url: location } = response;
    return { bytes, size, validator: headers.get('etag') ?? headers.get('last-modified'), location };
  } catch (error) {
    stopper.abort();
    // p-retry takes a TypeError for a bug, unless it knows the wording.
    throw error instanceof TypeError ? new Error('no response', { cause: error }) : error;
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
  if (error instanceof Error && error.cause !== undefined) return reasonFor(error.cause);
  return error instanceof TypeError && codeOf(error) === undefined
    ? `${error.message}; for a page of another origin, the server must send Access-Control-Allow-Origin, and no server may compress the file`
    : causeOf(error);
}

/** A cache that lacks the file may answer 200 now and then, as Cloudflare's does. */
function mayPass(error: Error, { mayCoverAll }: RangeRequest): boolean {
  if (!(error instanceof BadAnswer)) return !(error instanceof UsageError);
  const { status } = error;
  return status === 200 ? !mayCoverAll : status === 408 || status === 429 || status >= 500;
}

export async function requestRange(request: RangeRequest): Promise<RangeResponse> {
  const { url, location = url, signal } = request;
  let attempts = 0;
  try {
    return await retry(() => requestOnce(request, ++attempts === 1 ? location : url), {
      ...BACK_OFF,
      signal,
      async shouldRetry({ error }) {
        if (!mayPass(error, request)) return attempts === 1 && location !== url;
        if (error instanceof BadAnswer) await pause(Math.min(LONGEST_PAUSE_MS, error.pauseMs), signal);
        return true;
      },
    });
  } catch (error) {
    signal?.throwIfAborted();
    throw new FailedRequest(url, attempts, error);
  }
}
