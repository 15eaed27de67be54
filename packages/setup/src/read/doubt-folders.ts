import { basename, dirname, resolve } from 'node:path';
import { findPath, type Install, isSamePath } from '@loadstone/game';
import { type Diagnostic, foldName, GAMES, type Game } from '@loadstone/model';
import { warnOfGuess } from '../advice.js';
import type { FoundInstall } from '../find/find-install.js';

/** Lists keep the lines of a few mods that were removed, so it takes this many to outweigh mods that are there. */
const MANY_ABSENT = 10;

const engineOf = ({ id, conversion }: Game): string => conversion?.of ?? id;

function doubt(message: string, help: string): Diagnostic[] {
  return [
    {
      severity: 'warning',
      code: 'guessed-folder',
      message,
      help,
      remedies: [{ kind: 'give', inputs: ['local-folder'] }],
    },
  ];
}

/** A folder in `AppData/Local` is named for one edition of one game. Whoever names both folders may mix editions. */
function doubtOwner({ game, gamePath }: Install, local: string, gamePathIsGuess: boolean): Diagnostic[] {
  const name = foldName(basename(local));
  if (foldName(basename(dirname(local))) !== 'local' || name === foldName(game.localFolder ?? '')) return [];
  const owner = GAMES.find((each) =>
    [each, ...each.variants.map(({ changes }) => changes)].some(
      ({ localFolder }) => localFolder && foldName(localFolder) === name,
    ),
  );
  if (!owner || (engineOf(owner) === engineOf(game) && !gamePathIsGuess)) return [];
  return doubt(
    `the load order was read from ${local}, but the game in ${gamePath} keeps its own in "${game.localFolder}"`,
    'name the game folder and the local folder of one copy',
  );
}

/** A list that is written one folder too high, or beside the saves, is never read by the game. */
function doubtPlace({ game }: Install, local: string): Diagnostic[] {
  if (findPath(local, 'Plugins.txt')) return [];
  const inner = findPath(local, game.localFolder ?? '', 'Plugins.txt');
  if (!inner && foldName(basename(dirname(local))) !== 'my games') return [];
  const right = inner ? dirname(inner) : `AppData/Local/${game.localFolder}`;
  return doubt(`${game.name} does not read a Plugins.txt in ${local}`, `give ${right} as the local folder`);
}

function doubtLocalFolder({ options, guessedFrom }: FoundInstall, install: Install): Diagnostic[] {
  const { game, localPath, mo2Profile } = install;
  // A profile, or a game that keeps its list beside itself, does not read that folder.
  if (mo2Profile || !game.localFolder || !localPath || !isSamePath(localPath, options.localPath ?? '')) return [];
  if (guessedFrom) return [warnOfGuess(localPath, guessedFrom)];
  const local = resolve(localPath);
  return [...doubtOwner(install, local, options.gamePathIsGuess ?? false), ...doubtPlace(install, local)];
}

/** A list whose mods are not there is another copy's, or a mod manager has them. A profile names its mods itself. */
function doubtMods({ game, plugins, earlyLoaders, absentPlugins, mo2Profile, listFiles }: Install): Diagnostic[] {
  const own = new Set([game.mainMaster, ...game.earlyLoaders, ...earlyLoaders].map(foldName));
  const absent = absentPlugins.filter((name) => !own.has(foldName(name)));
  const present = plugins.filter(({ name, active }) => active && !own.has(foldName(name))).length;
  if (mo2Profile || absent.length < (present === 0 ? 2 : Math.max(MANY_ABSENT, present + 1))) return [];
  return [
    {
      severity: 'warning',
      code: 'missing-mod',
      meaning: 'stale-list',
      message: `${absent.length} of the ${absent.length + present} active mods' plugins are not installed, such as "${absent[0]}"`,
      file: listFiles[0],
      help: 'check that this is the list of this copy of the game; if a mod manager has the mods, deploy them or name its instance',
    },
  ];
}

/** Signs that the folders, though all were found, do not make up one game as it is played. */
export function doubtFolders(found: FoundInstall, install: Install): Diagnostic[] {
  const doubts = doubtLocalFolder(found, install);
  return doubts.length > 0 ? doubts : doubtMods(install);
}
