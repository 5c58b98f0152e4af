/** Wording that error messages and notices share. */
import { K2GraphError } from './errors.js';

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EBUSY: 'another program is using it',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would pass the limit on file size',
  EISDIR: 'it is a folder',
  ENOENT: 'no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of the path is not a folder',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
};

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

/** Why a call failed, in words. */
export function causeOf(error: unknown): string {
  if (error instanceof K2GraphError) return error.wording;
  return SYSTEM_CAUSES[codeOf(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}

/** Text must not move a terminal's cursor, set its title, or turn the rest of a line round. */
export const escapeControls = (text: string): string =>
  text.replace(
    /[^\P{Cc}\t\n]|[\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );

/** Users' text for a message: quoted, cut short, and with no control character left to reach a terminal. */
export const quote = (text: string): string =>
  escapeControls(JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text));

export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** A count for a message, such as "1 line" or "1,200 lines". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}
