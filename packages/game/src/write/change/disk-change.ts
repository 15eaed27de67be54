import fs from 'node:fs';
import { type Diagnostic, unghost } from '@loadstone/model';
import type { CacheOptions } from '../../cache/file-cache.js';
import type { AroundRetiming } from '../../cache/keep-across-retiming.js';
import { modifiedTime, setModifiedTime } from '../../disk/file-times.js';
import { tryStat } from '../../disk/locate-path.js';
import { retryWhileHeld, succeeds } from '../../disk/system-errors.js';
import { readIfPresent, sameBytes } from '../../disk/text-files.js';
import type { TimeChange } from '../plan-order/plan-load-order.js';
import { deferSignals } from './defer-signals.js';
import { renewLocks } from './lock.js';
import { type Access, isReadOnly, putFile } from './put-file.js';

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
  /** For a file that is not to keep its own, or get the usual. */
  readonly access?: Access | undefined;
}

/** A way from what is on disk now to another load order. Entries whose sides are equal are left alone. */
export interface DiskChange {
  /** Files that go with the order but do not give it, such as a userlist. */
  readonly texts?: readonly FileChange[];
  readonly files: readonly FileChange[];
  readonly times: readonly TimeChange[];
}

/** What undoing and restoring can be given. */
export interface WriteOptions {
  /** The cache whose entries are to outlast the setting of plugins' times. */
  readonly cache?: CacheOptions | undefined;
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

/** Says which of the files that were changed are read-only. */
export function noteReadOnly(changes: readonly FileChange[]): Diagnostic[] {
  const message = 'this file is marked read-only; it was written all the same, and is still read-only';
  return changes
    .filter((change) => changesContent(change) && isReadOnly(change.path))
    .map(({ path: file }) => ({ severity: 'info', code: 'read-only-file', message, file }));
}

/** A list's time counts too: Mod Organizer 2 goes by which of its two lists is newer. */
function stepsForFile(change: FileChange): Step[] {
  const { path, before, after, access } = change;
  const putContent = (state: FileState | undefined): void => {
    if (state) putFile(path, state.content, access);
    else retryWhileHeld(() => fs.rmSync(path, { force: true }));
  };
  const putTime = (state: FileState | undefined): void => {
    if (state?.modified !== undefined) setModifiedTime(path, state.modified);
  };
  const timeStep: Step = { take: () => putTime(after), takeBack: () => putTime(before) };
  if (!changesContent(change)) return (after?.modified ?? before?.modified) === before?.modified ? [] : [timeStep];
  const takeBack = (): void => {
    putContent(before);
    putTime(before);
  };
  return [{ take: () => putContent(after), takeBack }, { take: timeStep.take }];
}

export function stepsFor({ texts = [], files, times }: DiskChange, aroundRetiming?: AroundRetiming): Step[] {
  const retime = (plugin: string, time: number) => (): void => {
    const setTime = (): void => setModifiedTime(plugin, time);
    if (aroundRetiming) aroundRetiming(plugin, setTime);
    else setTime();
  };
  const datings = times
    .filter(({ before, after }) => before !== after)
    .map(({ path, before, after }) => ({ take: retime(path, after), takeBack: retime(path, before) }));
  return [...[...texts, ...files].flatMap(stepsForFile), ...datings];
}

/**
 * Takes all of the steps or, as far as the disk allows, none, and lets no signal end the process between them.
 * Gives nothing on success. The caller holds the lock.
 */
export function takeSteps(steps: readonly Step[]): { error: unknown; isTakenBack: boolean } | undefined {
  deferSignals();
  for (const [index, step] of steps.entries()) {
    try {
      if (index % 64 === 0) renewLocks();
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
