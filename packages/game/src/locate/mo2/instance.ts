import path from 'node:path';
import { type Diagnostic, findGame, foldName, type Game } from '@loadstone/model';
import { findPath, isFolder, listNames, locatePath } from '../../disk/locate-path.js';
import { TextFiles } from '../../disk/text-files.js';
import { QtSection } from '../../formats/qt-settings.js';
import { findMovedFolder, relativeTo, toNativePath } from './stored-paths.js';

export const INSTANCE_FILE = 'ModOrganizer.ini';

/** What a Mod Organizer 2 instance's settings say. */
export interface Mo2Instance {
  /** The folder of `ModOrganizer.ini`. */
  readonly folder: string;
  /** Mod Organizer 2's own name for the game. */
  readonly gameName: string | undefined;
  /** Absent if that is no game that Loadstone knows. */
  readonly game: Game | undefined;
  /** Absent unless it was found: where the settings say, or as the instance's own copy of the game. */
  readonly gamePath: string | undefined;
  /** The game's folder as the settings spell it. */
  readonly namedGamePath: string | undefined;
  readonly modsFolder: string;
  readonly overwriteFolder: string;
  readonly profilesFolder: string;
  /** Their names. */
  readonly profiles: readonly string[];
  /** Its folder. Absent if there is no such profile. */
  readonly selectedProfile: string | undefined;
  /** Warnings of what could not be read or found. */
  readonly diagnostics: readonly Diagnostic[];
}

/** An instance with the settings that only reading a profile needs. */
export interface InstanceSettings extends Mo2Instance {
  readonly settings: QtSection;
}

type Folders = Pick<Mo2Instance, 'gamePath' | 'modsFolder' | 'overwriteFolder' | 'profilesFolder'>;

/** An instance that was copied from another machine still names that machine's folders. */
function findFolders(file: string, general: QtSection, settings: QtSection, diagnostics: Diagnostic[]): Folders {
  const instance = path.dirname(file);
  const find = (stored: string, base: string): string | undefined =>
    [toNativePath(stored.replace('%BASE_DIR%', '.'), base, instance)].find(isFolder);
  const reportMissing = (what: string, section: QtSection, key: string): void => {
    diagnostics.push({
      severity: 'warning',
      code: key === 'gamePath' ? 'missing-game' : 'missing-folder',
      message: `this instance's ${what} folder, ${section.text(key)}, was not found`,
      file,
      line: section.lineOf(key),
      help: "connect its drive, or correct the path in Mod Organizer 2's settings",
    });
  };

  const oldHomes: string[] = [];
  const storedBase = settings.text('base_directory') ?? '.';
  const foundBase = find(storedBase, instance);
  const base = foundBase ?? instance;
  if (!foundBase) {
    oldHomes.push(storedBase);
    if (!findPath(instance, 'profiles')) reportMissing('base', settings, 'base_directory');
  }

  const storedGame = general.text('gamePath');
  let gamePath = storedGame && find(storedGame, instance);
  if (storedGame && !gamePath) {
    const { dataFolder = 'Data' } = findGame(general.text('gameName') ?? '') ?? {};
    const holdsGame = (folder: string): boolean => isFolder(locatePath(folder, dataFolder));
    const moved = findMovedFolder(storedGame, instance, holdsGame) ?? findMovedFolder(storedGame, base, holdsGame);
    if (moved) oldHomes.push(moved.oldHome);
    else reportMissing('game', general, 'gamePath');
    gamePath = moved?.path;
  }

  const part = (key: string, usual: string): string => {
    const stored = settings.text(key);
    const usualFolder = locatePath(base, usual);
    if (stored === undefined) return usualFolder;
    const places = [stored, ...oldHomes.flatMap((home) => relativeTo(home, stored) ?? [])];
    const found = places.map((place) => find(place, base)).find(isFolder);
    // Mod Organizer 2 creates a folder that is missing from its usual place, so that one was only empty.
    const isUsual = places.some(
      (place) => toNativePath(place.replace('%BASE_DIR%', '.'), base, instance) === usualFolder,
    );
    if (!found && !isUsual) reportMissing(usual, settings, key);
    return found ?? usualFolder;
  };
  return {
    gamePath,
    modsFolder: part('mod_directory', 'mods'),
    overwriteFolder: part('overwrite_directory', 'overwrite'),
    profilesFolder: part('profiles_directory', 'profiles'),
  };
}

/** Without a `ModOrganizer.ini` in the folder, every setting has its default. */
export function readInstanceSettings(folder: string): InstanceSettings {
  const texts = new TextFiles();
  const file = locatePath(folder, INSTANCE_FILE);
  const text = texts.readSettings(file)?.text ?? '';
  const [general, settings] = [new QtSection(text, 'General'), new QtSection(text, 'Settings')];
  const folders = findFolders(file, general, settings, texts.diagnostics);
  const profiles = listNames(folders.profilesFolder)
    .filter((name) => findPath(folders.profilesFolder, name, 'modlist.txt'))
    .sort();
  const selectedName = general.text('selected_profile') ?? (profiles.length === 1 ? profiles[0] : undefined);
  const selected = profiles.find((name) => foldName(name) === foldName(selectedName ?? 'Default'));
  const gameName = general.text('gameName');
  return {
    folder: path.dirname(file),
    gameName,
    game: findGame(gameName ?? ''),
    namedGamePath: general.text('gamePath'),
    ...folders,
    profiles,
    selectedProfile: selected && path.join(folders.profilesFolder, selected),
    diagnostics: texts.diagnostics,
    settings,
  };
}

/** Reads the instance whose `ModOrganizer.ini` is in a folder. Gives nothing if there is no such file. */
export function readMo2Instance(folder: string): Mo2Instance | undefined {
  return findPath(folder, INSTANCE_FILE) ? readInstanceSettings(folder) : undefined;
}
