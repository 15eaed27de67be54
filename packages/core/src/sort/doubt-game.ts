import { isMainMaster } from '@loadstone/lists/internal';
import { mergeMetadata } from '@loadstone/merge';
import { type Diagnostic, foldName, GAMES, isNamePattern } from '@loadstone/model';
import type { SortPlugin } from '@loadstone/sorter';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';

/** Below these, finding no name in common tells nothing. */
const LEAST_PLUGINS = 10;
const LEAST_ENTRIES = 20;
/** Published lists share about 3% or more of their names with their own game's masterlist. */
const LEAST_KNOWN_SHARE = 0.02;

const HELP = 'give the game and the masterlist that the plugins belong to';

function doubtByMainMaster({ game, plugins }: LoadOrder): Diagnostic | undefined {
  const first = foldName(plugins[0]?.name ?? '');
  const owner = GAMES.find(({ mainMaster }) => foldName(mainMaster) === first);
  // Games that share a masterlist, as Morrowind and OpenMW do, share plugins too.
  if (!game || !owner || owner.masterlistRepository === game.masterlistRepository) return undefined;
  if (plugins.some(({ name }) => foldName(name) === foldName(game.mainMaster))) return undefined;
  const message = `the plugins start with ${plugins[0]?.name} and lack ${game.mainMaster}: are they really for ${game.name}?`;
  return { severity: 'warning', code: 'wrong-game', message, help: HELP };
}

function doubtByMasterlist({ masterlist }: Metadata, plugins: readonly SortPlugin[]): Diagnostic | undefined {
  const entries = masterlist?.document.plugins ?? [];
  if (!masterlist || plugins.length < LEAST_PLUGINS || entries.length < LEAST_ENTRIES) return undefined;
  const enough = plugins.length * LEAST_KNOWN_SHARE;
  // Nearly every run ends here, on what the sort has looked up already.
  if (plugins.filter(({ groupOrigin }) => groupOrigin?.layer === 0).length >= enough) return undefined;
  const named = new Set(entries.flatMap(({ name }) => (isNamePattern(name) ? [] : foldName(name))));
  const merged = mergeMetadata(masterlist.document);
  const known = plugins.filter(({ name }) => named.has(foldName(name)) || merged.metadataOf(name));
  if (known.length >= enough || known.some(({ name }) => isMainMaster(name))) return undefined;
  return {
    severity: 'warning',
    code: 'wrong-game',
    meaning: 'other-games-masterlist',
    message: `the masterlist knows ${known.length === 0 ? 'none' : `only ${known.length}`} of the ${plugins.length} plugins: is it the right game's?`,
    file: masterlist.name,
    help: HELP,
  };
}

/** Another game's masterlist moves nothing, which looks just like a load order that is right. */
export function doubtGame(metadata: Metadata, loadOrder: LoadOrder, plugins: readonly SortPlugin[]): Diagnostic[] {
  const doubt = doubtByMainMaster(loadOrder) ?? doubtByMasterlist(metadata, plugins);
  return doubt ? [doubt] : [];
}
