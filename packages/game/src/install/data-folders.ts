import { type Game, unghost } from '@loadstone/model';
import { Folder } from '../disk/folder.js';
import { isFolder } from '../disk/locate-path.js';
import { hasPluginExtension } from '../formats/plugin-header.js';
import { type Layout, resolveInstallPath } from './layout.js';

/** The folders in which a game looks for its data. */
export class DataFolders {
  /** With a mod manager's folders laid over it. */
  readonly main: Folder;
  /** Highest priority first, which puts the main one last. */
  readonly all: readonly Folder[];
  readonly #game: Game;

  constructor(layout: Layout) {
    const extras = (layout.game.extraDataFolders ?? []).flatMap((folder) => resolveInstallPath(layout, folder) ?? []);
    this.main = new Folder([...(layout.mo2?.overlays ?? []), layout.folders.data]);
    this.all = [...extras.filter(isFolder).map((folder) => new Folder([folder])), this.main];
    this.#game = layout.game;
  }

  /** The real path of a file or folder. A plugin is also found when it is ghosted. */
  find(relative: string): string | undefined {
    const names = hasPluginExtension(relative, this.#game) ? [relative, `${relative}.ghost`] : [relative];
    for (const folder of this.all) {
      for (const name of names) {
        const [found] = folder.at(name).paths;
        if (found) return found;
      }
    }
    return undefined;
  }

  /** The names under a path in every data folder, with ghosted plugins under their plain names. */
  list(relative: string): string[] {
    return this.all
      .flatMap((folder) => [...folder.at(relative).entries.values()])
      .map(({ name }) => (hasPluginExtension(name, this.#game) ? unghost(name) : name));
  }
}
