import path from 'node:path';
import { isFolder } from '../../disk/locate-path.js';
import { asFolder, isDamagedJson, lazily, membersOf, readJsonHint } from '../machine/hints.js';
import { flatpakFolder, type Machine, userSettingsFolder } from '../machine/machine.js';
import type { Source } from './candidate.js';
import { chooseLanguageFolder } from './language-folders.js';
import { listingOf } from './store-listings.js';

const GOG_GAMES = 'gog_store/installed.json';
const EPIC_GAMES = 'legendaryConfig/legendary/installed.json';
const DEFAULTS = 'config.json';
const settingsOf = (app: string): string => `GamesConfig/${app}.json`;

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
    ...describe(membersOf(readJsonHint(path.join(root, GOG_GAMES))).installed, 'gog', 'appName'),
    ...describe(readJsonHint(path.join(root, EPIC_GAMES)), 'epic', 'app_name'),
  ];
}

function findPrefix({ home }: Machine, root: string, app: string): string | undefined {
  const prefixIn = (file: string, key: string): string | undefined => {
    const { winePrefix } = membersOf(membersOf(readJsonHint(path.join(root, file)))[key]);
    return asFolder(typeof winePrefix === 'string' && winePrefix.replace(/^~(?=\/)/, () => home));
  };
  // A damaged file may have named another prefix than the default.
  if (isDamagedJson(path.join(root, settingsOf(app)))) return undefined;
  return prefixIn(settingsOf(app), app) ?? prefixIn(DEFAULTS, 'defaultSettings');
}

function listRoots(machine: Machine): string[] {
  return [userSettingsFolder(machine), flatpakFolder(machine, 'com.heroicgameslauncher.hgl', 'config')]
    .map((parent) => path.join(parent, 'heroic'))
    .filter(isFolder);
}

/** The JSON files from which Heroic's games and their prefixes are learnt. Some may not exist. */
export function listHeroicFiles(machine: Machine): string[] {
  return listRoots(machine).flatMap((root) => {
    const ofGames = listApps(root).flatMap(({ name }) => (typeof name === 'string' ? settingsOf(name) : []));
    return [GOG_GAMES, EPIC_GAMES, DEFAULTS, ...ofGames].map((file) => path.join(root, file));
  });
}

/** The Heroic launcher installs games from GOG and Epic. */
export function createHeroicSource(machine: Machine): Source {
  const apps = lazily(() => listRoots(machine).flatMap(listApps));
  return function* (game) {
    const { gogIds = [], epicName } = listingOf(game);
    for (const { root, store, name, folder } of apps()) {
      if (!folder || typeof name !== 'string' || !(store === 'gog' ? gogIds : [epicName]).includes(name)) continue;
      yield { folder: chooseLanguageFolder(machine, game, folder), store, prefix: findPrefix(machine, root, name) };
    }
  };
}
