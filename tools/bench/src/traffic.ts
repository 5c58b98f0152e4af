/** A server on loopback that waits before each answer, and counts what it is asked. */
import { once } from 'node:events';
import { createReadStream, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { secondsFor } from './measure.js';

export const DELAY_MS = 50;

export interface Traffic {
  /** The longest chain of requests of which each was sent after the answer to the one before. */
  trips: number;
  requests: number;
  bytes: number;
}

export async function trafficOf(
  path: string,
  work: (url: string) => Promise<unknown>,
): Promise<Traffic & { seconds: number }> {
  const { size } = statSync(path);
  const traffic = { trips: 0, requests: 0, bytes: 0 };
  const server = createServer((request, response) => {
    const [start, asked] =
      /(\d+)-(\d+)/
        .exec(request.headers.range ?? '')
        ?.slice(1)
        .map(Number) ?? [];
    const [end, trip] = [Math.min(asked, size - 1), traffic.trips + 1];
    traffic.requests++;
    traffic.bytes += end + 1 - start;
    setTimeout(() => {
      traffic.trips = Math.max(traffic.trips, trip);
      createReadStream(path, { start, end }).pipe(
        response.writeHead(206, { 'content-range': `bytes ${start}-${end}/${size}` }),
      );
    }, DELAY_MS);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const seconds = await secondsFor(() =>
    work(`http://127.0.0.1:${(server.address() as AddressInfo).port}/graph.k2g`),
  );
  server.close().closeAllConnections();
  return { ...traffic, seconds };
}
