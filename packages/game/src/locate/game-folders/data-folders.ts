import path from 'node:path';
import { type Diagnostic, foldName, unghost } from '@loadstone/model';
import { Folder } from '../../disk/folder.js';
import { isFolder } from '../../disk/locate-path.js';
import { describeSystemError } from '../../disk/system-errors.js';
import { hasPluginExtension } from '../../formats/plugin-header.js';
import { Overlay } from '../mo2/overlay.js';
import { type Layout, resolveInstallPath } from './layout.js';

/** The folders in which a game looks for its data. */
export class DataFolders {
  /** With a mod manager's folders laid over it. */
  readonly main: Folder;
  /** Highest priority first, which puts the main one last. */
  readonly all: readonly Folder[];
  readonly #layout: Layout;
  readonly #overlay: Overlay | undefined;

  constructor(layout: Layout) {
    const { game, folders, mo2, openMw } = layout;
    const existing = (templates: typeof game.extraDataFolders = []): string[] =>
      templates.flatMap((template) => resolveInstallPath(layout, template) ?? []).filter(isFolder);
    const upper = existing(mo2?.upperDataFolder && [mo2.upperDataFolder]);
    const extras = openMw?.dataFolders.toReversed() ?? existing(game.extraDataFolders);
    this.#layout = layout;
    this.#overlay = mo2 && new Overlay(mo2, folders.game, [...upper, folders.data]);
    this.main = this.#overlay?.data ?? new Folder([folders.data]);
    this.all = [...extras.filter((each) => !upper.includes(each)).map((each) => new Folder([each])), this.main];
  }

  /** The real path of a file or folder. A plugin is also found when it is ghosted. */
  find(relative: string): string | undefined {
    const { game } = this.#layout;
    const mayBeGhosted = !game.ignoresGhosts && hasPluginExtension(relative, game);
    for (const folder of this.all) {
      for (const name of mayBeGhosted ? [relative, `${relative}.ghost`] : [relative]) {
        const [found] = this.#follow(folder, name).paths;
        if (found) return found;
      }
    }
    return undefined;
  }

  /** The names under a path in every data folder, with ghosted plugins under their plain names. */
  list(relative: string): string[] {
    return this.all
      .flatMap((folder) => [...this.#follow(folder, relative).entries.values()])
      .map(({ name }) => (hasPluginExtension(name, this.#layout.game) ? unghost(name) : name));
  }

  /** A warning for each folder whose plugins cannot be seen. */
  reportUnlisted(): Diagnostic[] {
    const { mo2, folders } = this.#layout;
    const mayBeAbsent = [mo2?.instance.overwriteFolder, folders.data];
    return [...new Set([...this.all, this.#overlay?.mods ?? this.main])]
      .flatMap(({ failures }) => [...failures])
      .filter(([file, { code }]) => !(code === 'ENOENT' && mayBeAbsent.includes(file)))
      .map(([file, error]) => ({
        severity: 'warning',
        code: 'unreadable-file',
        message: `any plugins in this folder are left out: ${describeSystemError(error, 'read')}`,
        file,
      }));
  }

  /** A path that climbs out of the data folder meets the mods again: their `Root` folders, or their data. */
  #follow(folder: Folder, relative: string): Folder {
    if (!this.#overlay || folder !== this.main || !relative.includes('..') || /^[/\\]/.test(relative)) {
      return folder.at(relative);
    }
    const data = `${this.#layout.game.dataFolder}/`;
    const fromGame = path.posix.normalize(`${data}${relative.replaceAll('\\', '/')}/`);
    const isInData = foldName(fromGame).startsWith(foldName(data));
    return isInData ? folder.at(fromGame.slice(data.length)) : this.#overlay.game.at(fromGame);
  }
}
