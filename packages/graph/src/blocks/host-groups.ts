/** The ways to put hosts together. */
import { getDomain } from 'tldts';

const AS_HOST = { extractHostname: false, validateHostname: false };
const isAddress = (host: string): boolean => /^[\d.]+$|^\[/.test(host);

/** The group of a host. An address, or a name that is itself a public suffix, is its own domain. */
export const HOST_GROUPS = {
  host: (host: string): string => host,
  'bare-host': (host: string): string => host.replace(/^www\.(?=.*\.)/, ''),
  domain: (host: string): string => getDomain(host, AS_HOST) ?? host,
  'private-domain': (host: string): string =>
    getDomain(host, { ...AS_HOST, allowPrivateDomains: true }) ?? host,
  tld: (host: string): string => (isAddress(host) ? host : host.slice(host.lastIndexOf('.') + 1)),
};

/**
 * `bare-host` is a host without `www.`. `domain` is the registrable domain by the ICANN part of the public suffix
 * list, and `private-domain` by all of it, so that each blog under blogspot.com is one. `tld` is the last label.
 */
export type HostGrouping = 'host' | 'bare-host' | 'domain' | 'private-domain' | 'tld';

export const HOST_GROUPINGS = Object.keys(HOST_GROUPS) as HostGrouping[];
