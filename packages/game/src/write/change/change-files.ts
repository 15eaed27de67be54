import fs from 'node:fs';
import type { Diagnostic } from '@loadstone/model';
import { tryStat } from '../../disk/locate-path.js';
import { readIfPresent, sameBytes } from '../../disk/text-files.js';
import { deferSignals } from './defer-signals.js';
import { type FileChange, noteReadOnly, readFileState, stepsFor, takeSteps } from './disk-change.js';
import { lockFiles } from './lock.js';
import { type Access, putFile } from './put-file.js';

/** New content for a file. Either side is absent for a file that does not exist. */
export interface FileEdit {
  readonly path: string;
  /** What the new content was worked out from. Nothing is written unless the file still holds it. */
  readonly read: Uint8Array | undefined;
  readonly content: Uint8Array | undefined;
  /** For a file that is not to keep its permissions, or get the usual. */
  readonly access?: Access | undefined;
}

/** With `ok`, the diagnostics are notes. Without, they are `changed-since-read` or `not-as-planned`. */
export interface ChangedFiles {
  readonly ok: boolean;
  readonly diagnostics: Diagnostic[];
}

/** The refusal for a file that is not as it was read. */
export function changedSinceRead(file: string): Diagnostic {
  const message = 'this file was changed, added or removed after it was read, so nothing was written';
  return { severity: 'error', code: 'changed-since-read', message, file };
}

/** Reads the files that are about to be edited, and says which have changed. The caller holds the lock. */
export function checkEdits(edits: readonly FileEdit[]): { changes: FileChange[]; stale: string[] } {
  const changes = edits.map(({ read, content, ...file }) => ({
    ...file,
    before: readFileState(file.path),
    after: content && { content },
  }));
  const stale = edits.filter(({ read }, index) => !sameBytes(read, changes[index]?.before?.content));
  return { changes, stale: stale.map(({ path }) => path) };
}

function holdsContent({ path, content }: FileEdit): boolean {
  try {
    return sameBytes(readIfPresent(path), content);
  } catch {
    return false;
  }
}

/** An error for each file that does not hold what was just written to it. */
export function readBack(edits: readonly FileEdit[]): Diagnostic[] {
  const message = 'this file was written, but does not read back; another program may have changed it at once';
  return edits
    .filter((edit) => !holdsContent(edit))
    .map(({ path: file }) => ({ severity: 'error', code: 'not-as-planned', message, file }));
}

/**
 * Changes files that hold no load order, in the order given: it locks them, checks that none has changed, calls
 * `backUp`, writes, and reads back. If a write fails, it takes back the earlier ones and throws.
 */
export function changeFiles(edits: readonly FileEdit[], backUp?: () => void): ChangedFiles {
  return lockFiles(
    edits.map(({ path }) => path),
    () => {
      const { changes, stale } = checkEdits(edits);
      if (stale.length > 0) return { ok: false, diagnostics: stale.map(changedSinceRead) };
      const failure = takeSteps([{ take: () => backUp?.() }, ...stepsFor({ files: changes, times: [] })]);
      if (failure) throw failure.error;
      const errors = readBack(edits);
      return errors.length > 0 ? { ok: false, diagnostics: errors } : { ok: true, diagnostics: noteReadOnly(changes) };
    },
  );
}

/**
 * Writes a file, whatever it holds, so that a reader or a crash finds either all of the old content or all of the new.
 * It writes through links, keeps the file's mode, creates missing folders, and waits briefly for a file in use.
 */
export function replaceFile(file: string, content: Uint8Array | string): void {
  // A terminal or a pipe cannot be replaced, and a folder gives the plainest error this way.
  if (tryStat(file)?.isFile() === false) fs.writeFileSync(file, content);
  else {
    lockFiles([file], () => {
      deferSignals();
      putFile(file, content);
    });
  }
}
