import path from 'node:path';
import { tryStat } from '../../disk/locate-path.js';
import { TextFiles } from '../../disk/text-files.js';

// Other programs' files only hint at where games are. One that is damaged or unreadable must not end the search.

export function readHint(file: string): string {
  return new TextFiles().readSettings(file)?.text ?? '';
}

export function readJsonHint(file: string): unknown {
  const text = readHint(file);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Whether a file is there, and is not JSON or cannot be read. */
export function isDamagedJson(file: string): boolean {
  return tryStat(file) !== undefined && readJsonHint(file) === undefined;
}

/** The members of an object or array, and none of anything else. */
export function membersOf(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

/** Gives nothing for an empty or relative path, which would lead to the working folder. */
export function asFolder(value: unknown): string | undefined {
  const folder = typeof value === 'string' ? value.trim().replace(/^"(.*)"$/, '$1') : '';
  return path.isAbsolute(folder) && !folder.includes('\0') ? path.resolve(folder) : undefined;
}

export function lazily<T>(compute: () => T): () => T {
  let known: { readonly value: T } | undefined;
  return () => {
    known ??= { value: compute() };
    return known.value;
  };
}
