import { UsageError } from '@k2graph/base';
import type { Fetch } from './range-request.js';

/** The proxy in a variable. As for curl, the lower-case name comes first, and the scheme may be left out. */
function proxyIn(variable: string): string {
  const value = [variable.toLowerCase(), variable].map((name) => process.env[name]).find(Boolean);
  if (value === undefined) return '';
  const url = value.includes('://') ? value : `http://${value}`;
  // The value may hold a password, so it is not shown.
  if (!URL.canParse(url)) throw new UsageError(`${variable} is not a valid URL`);
  return url;
}

async function chooseFetch(): Promise<Fetch> {
  const [httpProxy, httpsProxy] = ['HTTP_PROXY', 'HTTPS_PROXY'].map(proxyIn);
  if (httpProxy + httpsProxy === '') return fetch;
  // The first copy of undici to load gives the global fetch its agent. This loads Node's own.
  new Headers();
  const undici = await import('undici');
  // Many proxies allow a tunnel only to port 443.
  const dispatcher = new undici.EnvHttpProxyAgent({ httpProxy, httpsProxy, proxyTunnel: false });
  return (url, init) => undici.fetch(url, { ...init, dispatcher });
}

/** A `fetch` that obeys HTTP_PROXY, HTTPS_PROXY and NO_PROXY, which Node's does not. */
export function proxiedFetch(): Fetch {
  let chosen: Promise<Fetch> | undefined;
  return async (url, init) => (await (chosen ??= chooseFetch()))(url, init);
}
