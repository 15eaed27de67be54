import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import {
  findMo2Instances,
  findVortexData,
  type Install,
  isSamePath,
  type Machine,
  readMo2Instance,
} from '@loadstone/game';
import type { Diagnostic, Game } from '@loadstone/model';
import type { FoundInstall } from './find/find-install.js';
import { isWrittenByVortex } from './find/vortex.js';

const DAY_MS = 86_400_000;
const MONTH_IN_DAYS = 31;

export function noMasterlist({ id }: Game): Diagnostic {
  const message = "no masterlist was found, so none of the community's groups and rules are used";
  const remedies = [{ kind: 'update-masterlist', game: id }] as const;
  return { severity: 'warning', code: 'no-masterlist', message, help: 'download one', remedies };
}

/** A snapshot names its game, which makes it easy to think that the game's metadata is used too. */
export function noMetadata({ id }: Game): Diagnostic {
  return {
    severity: 'warning',
    code: 'no-masterlist',
    message: 'no masterlist or userlist was given, so no groups and rules are used',
    help: 'name a masterlist, or name the game to use the ones on this computer',
    remedies: [{ kind: 'give', inputs: ['game'], value: id }],
  };
}

export function noteOldMasterlist(path: string, { id }: Game): Diagnostic[] {
  const days = Math.floor((Date.now() - statSync(path).mtimeMs) / DAY_MS);
  if (days < MONTH_IN_DAYS) return [];
  const message = `the masterlist is ${days} days old, so it may not know your newest mods`;
  const remedies = [{ kind: 'update-masterlist', game: id }] as const;
  return [{ severity: 'info', code: 'old-masterlist', message, help: 'download the newest', remedies }];
}

/** For a game that Vortex manages, when LOOT's metadata was found instead of Vortex's. */
export function warnOfVortex({ options, vortex }: FoundInstall, machine: Machine): Diagnostic[] {
  const { game, gamePath, localPath, mo2Instance, mo2Profile } = options;
  if (vortex || (mo2Instance ?? mo2Profile) !== undefined || !isWrittenByVortex(game, gamePath, localPath)) return [];
  const file = findVortexData(machine, game, localPath)?.userlist;
  if (!file) return [];
  const message = 'Vortex manages this game, and the rules that you made in it are not used';
  return [
    {
      severity: 'warning',
      code: 'vortex-rules-unused',
      message,
      file,
      help: "to use them, open the game with Vortex's rules",
      remedies: [{ kind: 'use-vortex', folder: gamePath }],
    },
  ];
}

/** For a game that was opened as a plain install, though its mods are in an instance that was not named. */
export function warnOfMo2({ gamePath, localPath, mo2Profile }: Install, machine: Machine): Diagnostic[] {
  if (mo2Profile !== undefined) return [];
  // A portable instance is registered nowhere, but a mod list has its copy of the game inside it.
  const portable = [dirname(resolve(gamePath)), machine.workingFolder].map((each) => each && readMo2Instance(each));
  const instance = [...portable, ...findMo2Instances(machine)].find(
    (each) => each && each.gamePath !== undefined && isSamePath(each.gamePath, gamePath),
  );
  // A profile's folder may stand in for the local one, from inside the manager's virtual file system.
  if (!instance || (localPath && isSamePath(dirname(resolve(localPath)), instance.profilesFolder))) return [];
  const message = 'Mod Organizer 2 manages this game, and its mods and its load order are not the ones sorted here';
  const help = `to sort those, open its instance in ${instance.folder}`;
  const remedies = [{ kind: 'name-instance', folder: instance.folder }] as const;
  return [{ severity: 'warning', code: 'missing-mod', meaning: 'unnamed-instance', message, help, remedies }];
}

export function warnOfGuess(localPath: string, otherCopy: string): Diagnostic {
  return {
    severity: 'warning',
    code: 'guessed-folder',
    message: `the load order was read from ${localPath}, which belongs to another copy of the game (${otherCopy})`,
    help: "name this copy's own local folder",
    remedies: [{ kind: 'give', inputs: ['local-folder'] }],
  };
}

/** For a game that was named, when it is installed more than once. */
export function noteOtherCopies({ options, otherCopies = [] }: FoundInstall): Diagnostic[] {
  return otherCopies.map(({ gamePath, localPath }) => ({
    severity: 'info',
    code: 'several-copies',
    message: `the copy of ${options.game.name} in ${options.gamePath ?? options.localPath} was taken, and there is another in ${gamePath ?? localPath}`,
    help: 'to take that one, name its folder',
    remedies: [{ kind: 'give', inputs: [gamePath ? 'game-folder' : 'local-folder'], value: gamePath ?? localPath }],
  }));
}
