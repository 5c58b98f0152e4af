/** What a request must pass before it is answered. */
import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { parseJsonLine } from '@k2graph/formats/node';

const MOST_REQUEST_BYTES = 1 << 18;
/** Passing a query to a worker takes stack for each level. */
const MOST_DEPTH = 200;

export const SAFETY_HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** Another site can point a name of its own at this server and then read from it. It cannot do that with an address. */
export function checkHost({ headers: { host = '' } }: IncomingMessage, names: readonly string[]): void {
  const name = /^(?:\[([\da-f:.]+)\]|([^:]*))(?::\d*)?$/.exec(host.toLowerCase())?.slice(1).join('') ?? '';
  if (isIP(name) === 0 && !['localhost', ...names].some((allowed) => allowed.toLowerCase() === name))
    throw new Refusal(403, 'this server does not answer to that name; add it with --allow-host');
}

/** A page of another site cannot send this type of content without asking first, and nothing here says yes. */
export async function readJson(request: IncomingMessage): Promise<unknown> {
  if (!/^application\/json\s*(;|$)/i.test(request.headers['content-type'] ?? ''))
    throw new Refusal(415, 'send the query with Content-Type: application/json');
  let body = '';
  for await (const chunk of request.setEncoding('latin1').iterator({ destroyOnReturn: false })) {
    body += chunk as string;
    if (body.length > MOST_REQUEST_BYTES)
      throw new Refusal(413, `a query may have at most ${MOST_REQUEST_BYTES} bytes`);
  }
  let query: unknown;
  try {
    query = parseJsonLine(body);
  } catch {
    throw new Refusal(400, 'the query is not valid JSON');
  }
  if (isDeeperThan(MOST_DEPTH, query))
    throw new Refusal(400, `a query may be nested ${MOST_DEPTH} deep at most`);
  return query;
}

const isDeeperThan = (depth: number, value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (depth === 0 || Object.values(value).some((part) => isDeeperThan(depth - 1, part)));
