import path from 'node:path';
import { isFolder } from '../../disk/locate-path.js';
import { asFolder, lazily, membersOf, readJsonHint } from '../machine/hints.js';
import { flatpakFolder, type Machine, userSettingsFolder } from '../machine/machine.js';
import type { Source } from './candidate.js';
import { chooseLanguageFolder } from './language-folders.js';
import { listingOf } from './store-listings.js';

interface HeroicApp {
  readonly root: string;
  readonly store: 'gog' | 'epic';
  readonly name: unknown;
  readonly folder: string | undefined;
}

function listApps(root: string): HeroicApp[] {
  const describe = (list: unknown, store: HeroicApp['store'], nameKey: string): HeroicApp[] =>
    Object.values(membersOf(list))
      .map(membersOf)
      .map((app) => ({ root, store, name: app[nameKey], folder: asFolder(app.install_path) }));
  return [
    ...describe(membersOf(readJsonHint(path.join(root, 'gog_store/installed.json'))).installed, 'gog', 'appName'),
    ...describe(readJsonHint(path.join(root, 'legendaryConfig/legendary/installed.json')), 'epic', 'app_name'),
  ];
}

function findPrefix({ home }: Machine, root: string, app: string): string | undefined {
  const prefixIn = (file: string, key: string): string | undefined => {
    const { winePrefix } = membersOf(membersOf(readJsonHint(path.join(root, file)))[key]);
    return asFolder(typeof winePrefix === 'string' && winePrefix.replace(/^~(?=\/)/, () => home));
  };
  return prefixIn(`GamesConfig/${app}.json`, app) ?? prefixIn('config.json', 'defaultSettings');
}

/** The Heroic launcher installs games from GOG and Epic. */
export function createHeroicSource(machine: Machine): Source {
  const apps = lazily(() =>
    [userSettingsFolder(machine), flatpakFolder(machine, 'com.heroicgameslauncher.hgl', 'config')]
      .map((parent) => path.join(parent, 'heroic'))
      .filter(isFolder)
      .flatMap(listApps),
  );
  return function* (game) {
    const { gogIds = [], epicName } = listingOf(game);
    for (const { root, store, name, folder } of apps()) {
      if (!folder || typeof name !== 'string' || !(store === 'gog' ? gogIds : [epicName]).includes(name)) continue;
      yield { folder: chooseLanguageFolder(machine, game, folder), store, prefix: findPrefix(machine, root, name) };
    }
  };
}
