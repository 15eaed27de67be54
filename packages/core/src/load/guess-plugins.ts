import type { ListEntry as Entry, ListForm } from '@loadstone/lists';
import { isMainMaster, isOfficial } from '@loadstone/lists/internal';
import { foldName, type Game, type Plugin } from '@loadstone/model';
import type { Guess } from './guess.js';
import { guessPatches } from './guess-patches.js';

const MASTER_EXTENSION = /\.es[ml]$/i;
const SCRIPT_LIST = /\.omwscripts$/i;
const BLUEPRINT = /^BlueprintShips-.*\.esm$/i;
/** How many `.esp` files one `.esm` or `.esl` below them vouches for. Real lists have runs of 9 above two. */
const MASTER_WEIGHT = 5;

/**
 * Games write masters first, so an `.esp` among the `.esm` and `.esl` files is one too. The masters end where
 * those extensions thin out: one far below the others is out of place, as are those just added at the very end.
 */
function findLeadingMasters(entries: readonly Entry[]): readonly Entry[] {
  const lastPlain = entries.findLastIndex(({ name }) => !MASTER_EXTENSION.test(name));
  let [score, best, count] = [0, 0, 0];
  for (const [i, { name }] of entries.slice(0, Math.max(lastPlain, 0)).entries()) {
    score += MASTER_EXTENSION.test(name) ? MASTER_WEIGHT : -1;
    if (score > best) [best, count] = [score, i + 1];
  }
  return entries.slice(0, count);
}

/** The plugin that all others need. To OpenMW, whose own is a script list, that is Morrowind's or another game's. */
function findMainMaster(entries: readonly Entry[], game: Game | undefined): Entry | undefined {
  const isOwn = (name: string): boolean =>
    game && !SCRIPT_LIST.test(game.mainMaster)
      ? foldName(name) === foldName(game.mainMaster)
      : isMainMaster(name) || /\.omwgame$/i.test(name);
  return entries.find(({ name }) => isOwn(name) && !SCRIPT_LIST.test(name));
}

function findMastersByPosition(
  entries: readonly Entry[],
  main: Entry | undefined,
  form: ListForm | undefined,
): Set<Entry> {
  // A collection is not known to be in load order.
  if (form === 'vortex-collection') return new Set();
  // A list that does not even start with the main master was not written by a game.
  if (main && entries.slice(0, entries.indexOf(main)).some(({ name }) => !MASTER_EXTENSION.test(name)))
    return new Set();
  // A crash log may list full and light plugins apart, each with its own masters first.
  const lists =
    form === 'crash-log' ? [entries.filter(({ light }) => !light), entries.filter(({ light }) => light)] : [entries];
  return new Set(lists.flatMap(findLeadingMasters));
}

/** Makes plugins of a list's entries, guessing what their headers would say. */
export function guessPlugins(
  entries: readonly Entry[],
  form: ListForm | undefined,
  game: Game | undefined,
): { plugins: Plugin[]; guesses: Guess[] } {
  const isOpenMw = form === 'openmw-cfg' || entries.some(({ name }) => /\.omw\w+$/i.test(name));
  const hasTiers = game ? game.masterRule !== 'never' : !isOpenMw;
  const hasBlueprints = !game || game.flags.blueprint > 0;
  const main = findMainMaster(entries, game);
  const byPosition = findMastersByPosition(entries, main, form);
  const alwaysActive = new Set(game?.earlyLoaders.map(foldName));
  const guesses: Guess[] = [];

  const plugins = entries.map((entry): Plugin => {
    const { name, active = true, light = /\.esl$/i.test(name), medium } = entry;
    const byExtension = MASTER_EXTENSION.test(name);
    const master = hasTiers && (byExtension || byPosition.has(entry));
    const blueprint = master && hasBlueprints && BLUEPRINT.test(name);
    const isCertain = byExtension && (isOfficial(name) || (game ? game.masterRule === 'flag-or-extension' : light));
    if (blueprint) guesses.push({ kind: 'tier', plugin: name, basis: 'blueprint-name' });
    else if (master && !isCertain)
      guesses.push({ kind: 'tier', plugin: name, basis: byExtension ? 'extension' : 'position' });

    const needsMain = main && entry !== main && !SCRIPT_LIST.test(name);
    if (needsMain) guesses.push({ kind: 'master', plugin: name, master: main.name, basis: 'main-master' });
    return {
      name,
      master,
      light,
      ...(medium && { medium }),
      ...(blueprint && { blueprint }),
      active: active || entry === main || alwaysActive.has(foldName(name)),
      masters: needsMain ? [main.name] : [],
    };
  });
  return { plugins, guesses: [...guesses, ...guessPatches(plugins)] };
}
