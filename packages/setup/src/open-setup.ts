import type { Diagnostic } from '@loadstone/model';
import { Backups } from './apply/backups.js';
import { Failure } from './failure.js';
import { findInstall, gameCalled } from './find/find-install.js';
import { noMasterlist } from './find/judge-masterlist.js';
import { type SetupOptions, thisMachine } from './options.js';
import { Setup } from './setup.js';
import { backupsFolder } from './storage/own-folders.js';

export type OpenedSetup =
  | { readonly ok: true; readonly setup: Setup; readonly diagnostics: readonly Diagnostic[] }
  | { readonly ok: false; readonly diagnostics: readonly Diagnostic[] };

/** Finds whatever the options leave out. It reads no plugin and no metadata yet, and writes nothing. */
export async function openSetup(options: SetupOptions = {}): Promise<OpenedSetup> {
  const machine = options.machine ?? thisMachine();
  try {
    const install = await findInstall(options, machine);
    const setup = new Setup(options, machine, install);
    const lack = setup.paths.masterlist === undefined && setup.game ? [noMasterlist(setup.game)] : [];
    return { ok: true, setup, diagnostics: [...lack, ...(install?.loot?.diagnostics ?? [])] };
  } catch (error) {
    if (error instanceof Failure) return { ok: false, diagnostics: [error.diagnostic] };
    throw error;
  }
}

/** The backups that match what is given, even of a game that can no longer be found or read. */
export function openBackups(options: SetupOptions = {}): Backups {
  const { game, gamePath, localPath, mo2Profile, machine = thisMachine() } = options;
  const filter = { game: game === undefined ? undefined : gameCalled(game), gamePath, localPath, mo2Profile };
  return new Backups(backupsFolder(machine), filter);
}
