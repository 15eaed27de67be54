import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { replaceFile } from '@loadstone/game';
import { diagnoseError, Failure } from '@loadstone/setup';
import { findSorters, MANAGER_NAMES, type Manager, originalOf } from './managers.js';
import { withoutConsole } from './windows-program.js';

/** A file that holds this text is Loadstone's, of whatever version, and is never kept as a manager's own. */
export const STAND_IN_MARK = 'Loadstone stands in here for the sorter of a mod manager';

export interface Connection {
  /** The file that the manager runs to sort. */
  readonly file: string;
  /** Where the manager's own is kept, if it is. */
  readonly original: string | undefined;
  readonly change: 'connected' | 'refreshed' | 'removed' | 'nothing';
  /** Whether the manager had put a file of its own back since it was connected, as it does when it is updated. */
  readonly managerWasUpdated: boolean;
}

interface State {
  readonly file: string;
  readonly original: string;
  readonly hasOriginal: boolean;
  /** What is in `file`, under the name of whose it is. */
  readonly ours?: Buffer;
  readonly theirs?: Buffer;
}

function readState(manager: Manager, folder: string): State {
  const name = MANAGER_NAMES[manager];
  const [file, ...others] = findSorters(manager, resolve(folder));
  if (file === undefined) {
    const help = `name the folder that holds ${manager === 'mo2' ? 'ModOrganizer.exe and the "loot" folder' : 'Vortex.exe'}`;
    throw new Failure('not-a-manager', `${folder} is not the folder of ${name}`, help);
  }
  if (others.length > 0) {
    const help = `name the folder of one of these: ${[file, ...others].join(', ')}`;
    throw new Failure('not-a-manager', `${folder} holds more than one copy of ${name}`, help);
  }
  const content = existsSync(file) ? readFileSync(file) : undefined;
  const original = originalOf(file);
  const whose = content?.includes(STAND_IN_MARK) ? 'ours' : 'theirs';
  return { file, original, hasOriginal: existsSync(original), [whose]: content };
}

function write(manager: Manager, change: () => void): void {
  try {
    change();
  } catch (error) {
    const help = `close ${MANAGER_NAMES[manager]}; if it is under Program Files, run this as an administrator`;
    throw new Failure('io', diagnoseError(error).message, help);
  }
}

/**
 * Puts Loadstone behind a manager's Sort button, and keeps the manager's own file beside it.
 * `standIn` gives `loadstone.exe` or `vortex-worker.js`, and is called only once the folder is known to be right.
 */
export function connectManager(manager: Manager, folder: string, standIn: () => Uint8Array): Connection {
  const { file, original, hasOriginal, ours, theirs } = readState(manager, folder);
  // The original has no console either. With one, a window would flash up at every sort.
  const content = manager === 'mo2' ? withoutConsole(standIn()) : Buffer.from(standIn());
  if (!content?.includes(STAND_IN_MARK))
    throw new Failure('usage', `the file to put in place of ${file} is not Loadstone's for ${MANAGER_NAMES[manager]}`);

  const change = ours?.equals(content) ? 'nothing' : ours ? 'refreshed' : 'connected';
  write(manager, () => {
    // In this order, the manager has a working file wherever it stops.
    if (theirs) replaceFile(original, theirs);
    try {
      if (change !== 'nothing') replaceFile(file, content);
    } catch (error) {
      if (theirs) rmSync(original, { force: true });
      throw error;
    }
  });
  const managerWasUpdated = hasOriginal && theirs !== undefined;
  return { file, original: theirs || hasOriginal ? original : undefined, change, managerWasUpdated };
}

/** Gives a manager its own file back. One that an update put there stays, and the outdated copy goes. */
export function disconnectManager(manager: Manager, folder: string): Connection {
  const { file, original, hasOriginal, theirs } = readState(manager, folder);
  if (theirs) {
    write(manager, () => rmSync(original, { force: true }));
    return { file, original: undefined, change: 'nothing', managerWasUpdated: hasOriginal };
  }
  if (!hasOriginal) {
    const help = `install ${MANAGER_NAMES[manager]} again over the same folder`;
    throw new Failure('no-original', `${original} is gone, so there is nothing to put back`, help);
  }
  write(manager, () => renameSync(original, file));
  return { file, original: undefined, change: 'removed', managerWasUpdated: false };
}
