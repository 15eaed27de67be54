import { type Diagnostic, foldName, GAMES, type Game } from '@loadstone/model';
import { Folder } from '../../disk/folder.js';
import type { DataFolders } from '../../locate/game-folders/data-folders.js';
import type { Layout } from '../../locate/game-folders/layout.js';
import type { StoredOrder } from '../stored-order/stored-order.js';

/** Looks for signs that an install belongs to another game, whose lists would be ruined by writing them as this one's. */
export function suspectWrongGame(
  { game, folders, mo2, openMw }: Layout,
  data: DataFolders,
  { activeList }: StoredOrder,
): Diagnostic | undefined {
  const suspicion = (sign: string, file: string, help: string): Diagnostic => ({
    severity: 'warning',
    code: 'wrong-game',
    message: `this does not look like ${game.name}: ${sign}`,
    file,
    help,
  });
  // OpenMW's list is told by its name, and its plugins may be any game's.
  if (openMw) return undefined;
  const { game: managed, gameName, folder = '' } = mo2?.instance ?? {};
  const engineOf = ({ id, conversion }: Game): string => conversion?.of ?? id;
  if (managed && engineOf(managed) !== engineOf(game)) {
    const help = `check the game's ID; ${managed.name} is ${managed.id}`;
    return suspicion(`its Mod Organizer 2 instance is for ${gameName}`, folder, help);
  }
  const inGameFolder = new Folder([folders.game]).entries;
  const markers = [
    ['executable', (name: string) => inGameFolder.has(foldName(name))],
    ['mainMaster', (name: string) => data.find(name)],
  ] as const;
  for (const [marker, find] of markers) {
    const other: Game | undefined = find(game[marker]) ? undefined : GAMES.find((each) => find(each[marker]));
    if (other) {
      const sign = `it has ${other[marker]}, and no ${game[marker]}`;
      return suspicion(sign, folders.game, `check the game's ID; ${other.name} is ${other.id}`);
    }
  }
  if (activeList.syntax !== 'names' || !activeList.entries.some(({ starred }) => starred)) return undefined;
  const help = "check the game's ID; if it is right, delete the stars";
  return suspicion('its list marks plugins with *, as only later games do', activeList.path, help);
}
