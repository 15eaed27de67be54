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
import { type Diagnostic, foldName, type Game } from '@loadstone/model';
import type { Move } from '@loadstone/sorter';
import type { FoundInstall } from './find/find-install.js';
import { isWrittenByVortex } from './find/vortex.js';

const DAY_MS = 86_400_000;
const MONTH_IN_DAYS = 31;

export function noMasterlist({ id }: Game): Diagnostic {
  const message = "no masterlist was found, so none of the community's groups and rules are used";
  const remedies = [{ kind: 'update-masterlist', game: id }] as const;
  return { severity: 'warning', code: 'no-masterlist', message, help: 'download one', remedies };
}

export function noteOldMasterlist(path: string, { id }: Game): Diagnostic[] {
  const days = Math.floor((Date.now() - statSync(path).mtimeMs) / DAY_MS);
  if (days < MONTH_IN_DAYS) return [];
  const message = `the masterlist is ${days} days old, so it may not know your newest mods`;
  const remedies = [{ kind: 'update-masterlist', game: id }] as const;
  return [{ severity: 'info', code: 'old-masterlist', message, help: 'download the newest', remedies }];
}

/** A lock holds a place among the active plugins, so it is also broken by another plugin's moving past. */
export function warnOfLocks(moves: readonly Move[], { plugins, lockedPlugins }: Install): Diagnostic[] {
  const locked = new Set(lockedPlugins.map(foldName));
  if (locked.size === 0) return [];
  const moved = new Set(moves.map(({ name }) => name));
  const sorted = plugins.filter(({ name }) => !moved.has(name));
  for (const { name, to } of moves.toSorted((a, b) => a.to - b.to))
    sorted.splice(to, 0, ...plugins.filter((plugin) => plugin.name === name));
  const before = plugins.filter(({ active }) => active);
  return sorted
    .filter(({ active }) => active)
    .filter(
      (plugin, index) => locked.has(foldName(plugin.name)) && (before[index] !== plugin || moved.has(plugin.name)),
    )
    .map(({ name }) => ({
      severity: 'warning',
      code: 'locked-plugin',
      message: `"${name}" changes place in this order, but Mod Organizer 2 has locked it and will put it back`,
      plugin: name,
      help: 'right-click it in Mod Organizer 2 and choose "Unlock load order"',
    }));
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
export function warnOfMo2({ gamePath, mo2Profile }: Install, machine: Machine): Diagnostic[] {
  if (mo2Profile !== undefined) return [];
  // A portable instance is registered nowhere, but a mod list has its copy of the game inside it.
  const portable = [dirname(resolve(gamePath)), machine.workingFolder].map((each) => each && readMo2Instance(each));
  const instance = [...portable, ...findMo2Instances(machine)].find(
    (each) => each && each.gamePath !== undefined && isSamePath(each.gamePath, gamePath),
  );
  if (!instance) return [];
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
