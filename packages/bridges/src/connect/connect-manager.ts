import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { changeFiles, type FileEdit, tryStat } from '@loadstone/game/internal';
import { diagnoseError, Failure } from '@loadstone/setup';
import { findSorters, MANAGER_NAMES, type Manager, originalOf } from './managers.js';
import { withoutConsole } from './windows-program.js';

/** A file that holds this text is Loadstone's, of whatever version, and is never kept as a manager's own. */
export const STAND_IN_MARK = 'Loadstone stands in here for the sorter of a mod manager';

/** What connecting a mod manager, or taking that back, did to its files. */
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
  /** What is in `original`. */
  readonly kept: Buffer | undefined;
  /** What is in `file`, under the name of whose it is. */
  readonly ours?: Buffer;
  readonly theirs?: Buffer;
}

function onDisk<T>(manager: Manager, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const help = `close ${MANAGER_NAMES[manager]}; if it is under Program Files, run this as an administrator`;
    throw new Failure('io', diagnoseError(error).message, help);
  }
}

function write(manager: Manager, edits: readonly FileEdit[]): void {
  const { ok, diagnostics } = onDisk(manager, () => changeFiles(edits));
  const fault = diagnostics[0];
  if (!ok && fault) throw new Failure(fault.code, `${fault.file}: ${fault.message}`, 'try again');
}

/** If both files are the manager's and alike, a connection was only cut short. */
function wasUpdated({ kept, theirs }: State): boolean {
  return kept !== undefined && theirs !== undefined && !kept.equals(theirs);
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
  const original = originalOf(file);
  const [content, kept] = [file, original].map((path) =>
    onDisk(manager, () => (existsSync(path) ? readFileSync(path) : undefined)),
  );
  const whose = content?.includes(STAND_IN_MARK) ? 'ours' : 'theirs';
  return { file, original, kept, [whose]: content };
}

/**
 * Puts Loadstone behind a manager's Sort button, and keeps the manager's own file beside it.
 * `standIn` gives `loadstone.exe` or `vortex-worker.js`, and is called only once the folder is known to be right.
 */
export function connectManager(manager: Manager, folder: string, standIn: () => Uint8Array): Connection {
  const state = readState(manager, folder);
  const { file, original, kept, ours, theirs } = state;
  // The original has no console either. With one, a window would flash up at every sort.
  const content = manager === 'mo2' ? withoutConsole(standIn()) : Buffer.from(standIn());
  if (!content?.includes(STAND_IN_MARK))
    throw new Failure('usage', `the file to put in place of ${file} is not Loadstone's for ${MANAGER_NAMES[manager]}`);

  const change = ours?.equals(content) ? 'nothing' : ours ? 'refreshed' : 'connected';
  // In this order, the manager has a working file wherever it stops.
  write(manager, [
    { path: original, read: kept, content: theirs ?? kept, access: tryStat(file) },
    { path: file, read: ours ?? theirs, content },
  ]);
  return { file, original: theirs || kept ? original : undefined, change, managerWasUpdated: wasUpdated(state) };
}

/** Gives a manager its own file back. One that an update put there stays, and the outdated copy goes. */
export function disconnectManager(manager: Manager, folder: string): Connection {
  const state = readState(manager, folder);
  const { file, original, kept, ours, theirs } = state;
  const dropCopy = { path: original, read: kept, content: undefined };
  if (theirs) {
    write(manager, [dropCopy]);
    return { file, original: undefined, change: 'nothing', managerWasUpdated: wasUpdated(state) };
  }
  if (!kept) {
    const help = `install ${MANAGER_NAMES[manager]} again over the same folder`;
    throw new Failure('no-original', `${original} is gone, so there is nothing to put back`, help);
  }
  write(manager, [{ path: file, read: ours, content: kept, access: tryStat(original) }, dropCopy]);
  return { file, original: undefined, change: 'removed', managerWasUpdated: false };
}
