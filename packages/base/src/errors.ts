/** The base of every error that k2graph raises on purpose. Its message is fit to show as it is. */
export class K2GraphError extends Error {
  override readonly name: string = 'K2GraphError';
}

/** An argument or option is wrong, or asks for what this index cannot give. */
export class UsageError extends K2GraphError {
  override readonly name: string = 'UsageError';
}

/** An input cannot be read as a graph. */
export class InputError extends K2GraphError {
  override readonly name: string = 'InputError';

  constructor(
    /** What is wrong, without the place. */
    readonly problem: string,
    readonly file?: string,
    /** Counted from 1. */
    readonly line?: number,
  ) {
    super(file === undefined ? problem : `${file}${line === undefined ? '' : `, line ${line}`}: ${problem}`);
  }
}

/** An output or temporary file cannot be written. */
export class OutputError extends K2GraphError {
  override readonly name: string = 'OutputError';
}

/** An index is missing, damaged, or from a newer version. */
export class IndexError extends K2GraphError {
  override readonly name: string = 'IndexError';
}

/** The graph has no node with that key. */
export class NotFoundError extends K2GraphError {
  override readonly name: string = 'NotFoundError';
}

/** A sum of weights is too large for a JavaScript number to hold exactly. */
export class OverflowError extends K2GraphError {
  override readonly name: string = 'OverflowError';

  constructor(
    message: string,
    /** The sum, where it is known. */
    readonly exact?: bigint,
  ) {
    super(message);
  }
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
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
  return SYSTEM_CAUSES[codeOf(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}

/** Users' text for a message: quoted, cut short, and with no control character left to reach a terminal. */
export function quote(text: string): string {
  const shown = JSON.stringify(text.length > 200 ? `${text.slice(0, 200)}…` : text);
  return shown.replace(/[\u007f-\u009f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** A count for a message, such as "1 line" or "1,200 lines". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Refuses a misspelt property, which would otherwise be ignored and change the answer in silence. */
export function checkProperties(what: string, value: unknown, known: readonly string[]): void {
  if (typeof value !== 'object' || value === null) {
    throw new UsageError(`${what} must be an object with any of ${known.join(', ')}; found ${String(value)}`);
  }
  const unknown = Object.keys(value).find((property) => !known.includes(property));
  if (unknown !== undefined) {
    throw new UsageError(`${quote(unknown)} is no property of ${what}; use any of ${known.join(', ')}`);
  }
}

export function checkInteger(what: string, value: number, least: number, most: number = Infinity): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const range = most === Infinity ? `from ${least} up` : `from ${least} to ${most}`;
  throw new UsageError(`${what} must be a whole number ${range}, found ${value}`);
}

export function checkChoice(what: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new UsageError(`${what} must be one of ${choices.join(', ')}; found ${quote(value)}`);
}
