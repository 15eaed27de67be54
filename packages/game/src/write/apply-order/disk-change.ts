import fs from 'node:fs';
import { unghost } from '@loadstone/model';
import { modifiedTime, setModifiedTime } from '../../disk/file-times.js';
import { tryStat } from '../../disk/locate-path.js';
import { replaceFile } from '../../disk/replace-file.js';
import { retryWhileHeld } from '../../disk/system-errors.js';
import { readIfPresent, sameBytes } from '../../disk/text-files.js';
import type { TimeChange } from '../plan-order/plan-load-order.js';

export interface FileState {
  readonly content: Uint8Array;
  /** Absent to leave it at the time of writing. */
  readonly modified?: number;
}

/** Either side is absent for a file that does not exist. */
export interface FileChange {
  readonly path: string;
  readonly before: Required<FileState> | undefined;
  readonly after: FileState | undefined;
}

/** A way from what is on disk now to another load order. Entries whose sides are equal are left alone. */
export interface DiskChange {
  readonly files: readonly FileChange[];
  readonly times: readonly TimeChange[];
}

/** Either it happens wholly, or it throws and has changed nothing. */
export interface Step {
  readonly take: () => void;
  readonly takeBack?: () => void;
}

export function readFileState(file: string): Required<FileState> | undefined {
  const content = readIfPresent(file);
  return content && { content, modified: modifiedTime(fs.statSync(file)) };
}

/** Where a plugin's file is now, as it may have been ghosted or unghosted since. */
export function findPluginFile(file: string): { path: string; modified: number } | undefined {
  for (const path of [file, unghost(file), `${file}.ghost`]) {
    const stats = tryStat(path);
    if (stats) return { path, modified: modifiedTime(stats) };
  }
  return undefined;
}

export function changesContent({ before, after }: FileChange): boolean {
  return !sameBytes(before?.content, after?.content);
}

function putContent(file: string, state: FileState | undefined): void {
  if (state) replaceFile(file, state.content);
  else retryWhileHeld(() => fs.rmSync(file, { force: true }));
}

/** A list's time counts too: Mod Organizer 2 goes by which of its two lists is newer. */
function stepsForFile(change: FileChange): Step[] {
  const { path, before, after } = change;
  const putTime = (state: FileState | undefined): void => {
    if (state?.modified !== undefined) setModifiedTime(path, state.modified);
  };
  const timeStep: Step = { take: () => putTime(after), takeBack: () => putTime(before) };
  if (!changesContent(change)) return before?.modified === after?.modified ? [] : [timeStep];
  const takeBack = (): void => {
    putContent(path, before);
    putTime(before);
  };
  return [{ take: () => putContent(path, after), takeBack }, { take: timeStep.take }];
}

export function stepsFor({ files, times }: DiskChange): Step[] {
  const datings = times
    .filter(({ before, after }) => before !== after)
    .map(({ path, before, after }) => ({
      take: () => setModifiedTime(path, after),
      takeBack: () => setModifiedTime(path, before),
    }));
  return [...files.flatMap(stepsForFile), ...datings];
}

export function succeeds(action: (() => void) | undefined): boolean {
  try {
    action?.();
    return true;
  } catch {
    return false;
  }
}

/** Takes all of the steps or, as far as the disk allows, none. Gives nothing on success. */
export function takeSteps(steps: readonly Step[]): { error: unknown; isTakenBack: boolean } | undefined {
  for (const [index, step] of steps.entries()) {
    try {
      step.take();
    } catch (error) {
      const outcomes = steps
        .slice(0, index)
        .reverse()
        .map(({ takeBack }) => succeeds(takeBack));
      return { error, isTakenBack: outcomes.every(Boolean) };
    }
  }
  return undefined;
}

/** Tidying, whose failure does not touch the load order. A folder that is not empty stays. */
export function removeEmptyFolders(folders: readonly string[]): void {
  for (const folder of folders) succeeds(() => fs.rmdirSync(folder));
}
