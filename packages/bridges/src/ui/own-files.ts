import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { replaceFile } from '@loadstone/game';
import { decodeText } from '@loadstone/model';
import type * as z from 'zod/mini';

/** A short name that is the same for the same parts. */
export function digest(...parts: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 16);
}

/** Gives nothing if there is no such file, or it is damaged. */
export function readOwnJson<T>(path: string, shape: z.ZodMiniType<T>): T | undefined {
  try {
    return shape.parse(JSON.parse(decodeText(readFileSync(path)).text));
  } catch {
    return undefined;
  }
}

/** Writes a file in Loadstone's own folder. A new folder is private, as it holds copies of the user's text. */
export function writeOwnFile(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  replaceFile(path, Buffer.from(text));
}

/** For what is kept only in case: a full disk must not stop the work itself. */
export function ifPossible(keep: () => unknown): void {
  try {
    keep();
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code && !('diagnostic' in Object(error))) throw error;
  }
}
