import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Connection, connectManager, disconnectManager, MANAGER_NAMES, type Manager } from '@loadstone/bridges';
import { Failure } from '@loadstone/setup';
import type { Outcome } from '../invocation.js';
import { plain } from '../output/text.js';
import { isExecutable, programFolder, readProgramFile } from '../program-files.js';

/** Mod Organizer 2 can only run a Windows program: this one, one beside it, or the one that `pnpm package` wrote. */
function readWindowsProgram(): Uint8Array {
  if (isExecutable() && process.platform === 'win32') return readFileSync(process.execPath);
  const found = ['.', '../release'].map((place) => join(programFolder(), place, 'loadstone.exe')).find(existsSync);
  if (found) return readFileSync(found);
  const help = `run this command with loadstone.exe, or put that in ${programFolder()}; "pnpm package" builds it`;
  throw new Failure('usage', 'Mod Organizer 2 can only run a Windows program, and loadstone.exe was not found', help);
}

function readVortexWorker(): Uint8Array {
  const worker = readProgramFile('vortex-worker.js');
  if (!worker) throw new Failure('io', `vortex-worker.js is missing from ${programFolder()}`, 'build Loadstone again');
  return worker;
}

function describeConnection(name: string, { file, original, change, managerWasUpdated }: Connection): string[] {
  return [
    ...(managerWasUpdated ? [`${name} was updated since it was connected, so its newer file is the one kept.`] : []),
    `${name} ${change === 'nothing' ? 'already' : 'now'} sorts with ${change === 'connected' ? '' : 'this version of '}Loadstone.`,
    `  Loadstone: ${file}`,
    `  Its own:   ${original ?? 'not found; installing it again brings that back'}`,
    `Restart ${name} if it is open. Run this again after updating either program, or with --remove to undo it.`,
  ];
}

function describeRemoval(name: string, { file, change, managerWasUpdated }: Connection): string[] {
  if (change === 'removed') return [`${name} has its own sorter back: ${file}`];
  const cause = managerWasUpdated ? 'was updated, which put its own sorter back' : 'is not connected';
  return [`${name} ${cause}, so ${file} was left as it is.`];
}

export function connect(manager: Manager, folder: string, { remove }: { readonly remove?: boolean }): Outcome {
  const connection = remove
    ? disconnectManager(manager, folder)
    : connectManager(manager, folder, manager === 'mo2' ? readWindowsProgram : readVortexWorker);
  return {
    showsFiles: true,
    json: () => ({ manager, ...connection, original: connection.original ?? null }),
    text: () => (remove ? describeRemoval : describeConnection)(MANAGER_NAMES[manager], connection).map(plain),
  };
}
