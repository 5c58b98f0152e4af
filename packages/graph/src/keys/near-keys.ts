import type { Key, Keys } from './keys.js';

/** The key that was probably meant by one that is missing: with or without a last slash, under another scheme, or reversed. */
export function nearKey(keys: Keys, missing: Key): string | undefined {
  if (keys.type !== 'text' || typeof missing !== 'string') return undefined;
  const bare = missing.replace(/^https?:\/\//i, '').replace(/\/$/, '');
  const reversed = bare.replace(/^[^/]*/, (host) => host.split('.').reverse().join('.'));
  const scheme = /^https?:\/\//i.exec(missing)?.[0] ?? '';
  return [...[scheme, 'https://', 'http://', ''].map((start) => start + bare), reversed]
    .flatMap((key) => [key, `${key}/`])
    .find((key) => key !== missing && keys.positionOf(key) >= 0);
}
