import { findDamagedSettings, type InstallOptions, type Machine } from '@loadstone/game';
import type { Diagnostic } from '@loadstone/model';
import { noMasterlist } from './advice.js';
import { Backups } from './apply/backups.js';
import { Failure } from './failure.js';
import { chooseSetup, findInstance, findProfile, pinChoice, SeveralSetups, seeksGame } from './find/choose-setup.js';
import { type FoundInstall, findInstall } from './find/find-install.js';
import type { FoundSetup } from './find/find-setups.js';
import { gameCalled } from './find/identify-game.js';
import { type SetupChoice, type SetupOptions, thisMachine } from './options.js';
import { Setup } from './setup.js';
import { identifyBuild } from './storage/identify-build.js';
import { backupsFolder, pluginCacheFolder } from './storage/own-folders.js';

/** A set-up that is ready for use, or why none could be chosen. */
export type OpenedSetup =
  | {
      readonly ok: true;
      readonly setup: Setup;
      /** The install or the profile that was opened, named outright. Absent without a game. */
      readonly choice?: SetupChoice;
      readonly diagnostics: readonly Diagnostic[];
    }
  /** `candidates` is set when there are several set-ups, and nothing says which is meant. */
  | { readonly ok: false; readonly diagnostics: readonly Diagnostic[]; readonly candidates?: readonly FoundSetup[] };

function pluginCache({ cache }: SetupOptions, machine: Machine): InstallOptions['cache'] {
  const build = cache === false ? undefined : identifyBuild();
  return build === undefined ? undefined : { folder: pluginCacheFolder(machine), build };
}

/** Whether a search came up short, so that a file which it passed over may be the reason. */
function isUnfound(options: SetupOptions, install: FoundInstall | undefined): boolean {
  if (!install) return seeksGame(options);
  const { game, gamePath, localPath, mo2Instance, mo2Profile } = install.options;
  const lacksLocal = game.localFolder !== undefined && (localPath ?? mo2Instance ?? mo2Profile) === undefined;
  return options.plugins === undefined && (lacksLocal || (gamePath ?? localPath) === undefined);
}

/** Finds whatever the options leave out. It reads no plugin and no metadata yet, and writes nothing. */
export async function openSetup(options: SetupOptions = {}): Promise<OpenedSetup> {
  const machine = options.machine ?? thisMachine();
  try {
    const chosen = await chooseSetup(options, machine);
    const located = chosen && (await findInstall(chosen, machine));
    const install = located && { ...located, options: { ...located.options, cache: pluginCache(options, machine) } };
    const setup = new Setup(options, machine, install);
    const lack = setup.paths.masterlist === undefined && setup.game ? [noMasterlist(setup.game)] : [];
    const found = install && { ...install.options, game: install.options.game.id, vortex: install.vortex && true };
    const choice = found && pinChoice(found, install.instance);
    const damaged = isUnfound(options, install) ? await findDamagedSettings(machine) : install?.loot?.diagnostics;
    return { ok: true, setup, choice, diagnostics: [...lack, ...(damaged ?? [])] };
  } catch (error) {
    if (error instanceof SeveralSetups) return { ok: false, diagnostics: [error.diagnostic], candidates: error.setups };
    if (error instanceof Failure) return { ok: false, diagnostics: [error.diagnostic] };
    throw error;
  }
}

/** The backups that match what is given, even of a game that can no longer be found or read. */
export function openBackups(options: SetupOptions = {}): Backups {
  const { game, gamePath, localPath, mo2Instance, machine = thisMachine() } = options;
  const mo2Profile = findProfile(options, mo2Instance === undefined ? undefined : findInstance(options, machine));
  if (mo2Instance !== undefined && mo2Profile === undefined)
    throw new Failure('usage', `${mo2Instance} has no selected profile`, 'name one');
  const filter = { game: game === undefined ? undefined : gameCalled(game), gamePath, localPath, mo2Profile };
  return new Backups(backupsFolder(machine), filter, undefined, { machine, cache: pluginCache(options, machine) });
}
