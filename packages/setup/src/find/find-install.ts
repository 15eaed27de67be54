import {
  detectVariant,
  type FoundGame,
  findInstallPaths,
  findLootData,
  findUserFolders,
  findVortexData,
  type InstallOptions,
  isSamePath,
  type LootData,
  type Machine,
  type Mo2Instance,
  type VortexData,
} from '@loadstone/game';
import { Failure } from '../failure.js';
import type { Chosen } from './choose-setup.js';
import { findCopies } from './find-setups.js';

/** Where a game seems to be. Its folders may still be unknown or missing. */
export interface FoundInstall {
  readonly options: InstallOptions;
  readonly instance: Mo2Instance | undefined;
  readonly loot: LootData | undefined;
  /** Set if its files are used instead of LOOT's. */
  readonly vortex: VortexData | undefined;
  /** The other copy of the game, if the local folder was only borrowed from one. */
  readonly guessedFrom: string | undefined;
  /** The other copies of the game, if nothing said which is meant. */
  readonly otherCopies?: readonly FoundGame[];
}

/** With several copies of a game, a local folder belongs to one of them. */
async function findOwnerOfLocal(
  { game, choice: { localPath } }: Chosen,
  machine: Machine,
): Promise<string | undefined> {
  if (localPath === undefined || game.mechanism === 'openmw') return undefined;
  const copies = await findCopies(machine, game);
  return copies.find((copy) => copy.localPath && isSamePath(copy.localPath, localPath))?.gamePath;
}

async function findOtherCopies({ game, gamePath, localPath }: InstallOptions, machine: Machine): Promise<FoundGame[]> {
  // Only OpenMW may be known by its local folder alone.
  const taken = gamePath ?? localPath;
  if (taken === undefined) return [];
  return (await findCopies(machine, game)).filter((copy) => !isSamePath(copy.gamePath ?? copy.localPath ?? '', taken));
}

function requireVortex(machine: Machine, { game, localPath }: InstallOptions): VortexData {
  const vortex = findVortexData(machine, game, localPath);
  if (vortex) return vortex;
  const help = 'let Vortex manage the game once, or name its masterlist and userlist';
  throw new Failure('missing-folder', `Vortex keeps nothing for ${game.name} on this computer`, help);
}

/** Takes each folder from the first that knows it: the options, a Mod Organizer 2 instance, LOOT's settings, the stores. */
export async function findInstall(chosen: Chosen, machine: Machine): Promise<FoundInstall> {
  const { game, choice, instance } = chosen;
  const { myGamesPath, mo2Instance, mo2Profile, codePage } = choice;
  const knownPath = choice.gamePath ?? instance?.gamePath ?? (await findOwnerOfLocal(chosen, machine));
  const loot = await findLootData({ ...machine, game, gamePath: knownPath });
  // OpenMW's config is enough alone, and LOOT's program might read another.
  const isComplete = game.mechanism === 'openmw' && choice.localPath !== undefined;
  const gamePath = knownPath ?? (isComplete ? undefined : loot?.gamePath);
  const localPath = choice.localPath ?? loot?.localPath;

  const given = { game, gamePath, localPath, myGamesPath, mo2Instance, mo2Profile, codePage, machine };
  const found = findInstallPaths(given, machine);
  const options = {
    ...found,
    game: { ...(found.gamePath ? detectVariant(game, found.gamePath) : game), ...loot?.gameChanges },
    gamePathIsGuess: knownPath === undefined,
  };
  // An entry of LOOT's that names no game folder does not tie its local folder to this copy.
  const isTied = choice.localPath !== undefined || (loot?.gamePath !== undefined && localPath !== undefined);
  const mayBeGuess = gamePath !== undefined && !isTied && (mo2Instance ?? mo2Profile) === undefined;
  const guess = mayBeGuess ? findUserFolders(machine, { game, gamePath }) : undefined;
  const isGuessUsed = guess?.localPath !== undefined && isSamePath(guess.localPath, localPath ?? guess.localPath);
  const isNamed = (knownPath ?? choice.localPath ?? mo2Instance ?? mo2Profile) !== undefined;
  return {
    options,
    otherCopies:
      isNamed || ('plugins' in choice && choice.plugins !== undefined)
        ? []
        : await findOtherCopies({ ...found, game }, machine),
    instance,
    loot,
    vortex: choice.vortex ? requireVortex(machine, options) : undefined,
    guessedFrom: isGuessUsed ? guess.guessedFrom : undefined,
  };
}
