import type { Game } from '@loadstone/model';
import { findPath } from '../../disk/locate-path.js';
import type { Machine } from '../machine/machine.js';
import { listingOf } from './store-listings.js';

const LANGUAGES = { en: 'English', fr: 'French', de: 'German', it: 'Italian', es: 'Spanish' };

/** Of the copies that Epic and Microsoft install side by side, the one in the user's language, or else the first. */
export function chooseLanguageFolder({ env }: Machine, game: Game, installed: string): string {
  const prefix = listingOf(game).languageFolderPrefix;
  if (!prefix) return installed;
  const copies = Object.entries(LANGUAGES)
    .map(([code, language]) => ({ code, folder: findPath(installed, `${prefix} ${language}`) }))
    .filter(({ folder }) => folder && findPath(folder, game.dataFolder, game.mainMaster));
  const locale = (): string => env.LC_ALL || env.LANG || Intl.DateTimeFormat().resolvedOptions().locale;
  const own = copies.length > 1 ? copies.find(({ code }) => locale().startsWith(code)) : undefined;
  return (own ?? copies[0])?.folder ?? installed;
}
