import { mergeMetadata } from '@loadstone/merge';
import {
  type CleaningData,
  DEFAULT_GROUP_NAME,
  type FileReference,
  foldName,
  type Plugin,
  type PluginMetadata,
} from '@loadstone/model';
import { reportProblem } from '@loadstone/sorter';
import { checkPlugin } from '../check/check-plugins.js';
import { Inspection, isActive } from '../check/inspection.js';
import type { InstallFacts, PluginFacts } from '../check/install-facts.js';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { ConditionLog } from '../sort/condition-log.js';
import { guessesAbout } from '../sort/guess-behind.js';
import { ignoring } from '../sort/ignoring.js';
import { findDependants } from './find-dependants.js';
import { findOverlaps } from './find-overlaps.js';
import { findGameIndexes, pluginsInOrder } from './game-indexes.js';
import type { CardCleaning, CardFile, FileState, PluginCard } from './plugin-card.js';

/** What all the cards of one describer share. */
export interface DescribeOptions {
  readonly facts?: InstallFacts;
  /** For the metadata's messages, as `ll` or `ll_CC`. English unless given. */
  readonly language?: string;
  /** The order that gives positions, indexes and winners, such as a sorted one. The current one unless given. */
  readonly order?: readonly string[];
}

/** The costly parts of a card. */
export interface CardExtras {
  /** Reads the plugin's whole file. */
  readonly crc?: boolean;
  /** Gives `dirty` and `clean`. It reads the whole file only if the metadata has such entries for it. */
  readonly cleaning?: boolean;
  /** Goes through every plugin's records and assets. */
  readonly overlaps?: boolean;
}

/** The name matches ignoring case, and one that is not installed gives `undefined`. */
export type DescribePlugin = (name: string, extras?: CardExtras) => PluginCard | undefined;

function stateOf(file: Partial<FileReference> & { name: string }, inspection: Inspection): FileState {
  const exists = inspection.exists(file);
  const plugin = inspection.find(file.name);
  if (exists === undefined) return 'unknown';
  return !exists ? 'missing' : plugin && !isActive(plugin) ? 'inactive' : 'present';
}

function describeMetadata(
  plugin: Plugin,
  metadata: PluginMetadata | undefined,
  inspection: Inspection,
): Pick<PluginCard, 'after' | 'requirements' | 'incompatibilities' | 'messages' | 'tags' | 'links'> {
  const files = (references: readonly FileReference[] | undefined): CardFile[] =>
    inspection.applying(references).map((file) => ({
      name: file.name,
      state: stateOf(file, inspection),
      display: file.display,
      detail: inspection.text(file.detail),
      condition: file.condition,
    }));
  const tags = inspection.applying(metadata?.tag);
  const tagNames = (add: boolean): string[] => [
    ...new Set(tags.filter((tag) => tag.add === add).map(({ name }) => name)),
  ];
  return {
    after: files(metadata?.after),
    requirements: files(metadata?.req),
    // As in `check`, a constraint does not excuse a clash.
    incompatibilities: files(metadata?.inc.map((file) => ({ ...file, constraint: undefined }))),
    messages: inspection.applying(metadata?.msg).flatMap(({ type, content, condition }) => {
      const text = inspection.text(content);
      return text === undefined ? [] : { type, text, condition };
    }),
    tags: { current: plugin.tags ?? [], add: tagNames(true), remove: tagNames(false) },
    links: metadata?.url.map(({ location: _, ...link }) => link) ?? [],
  };
}

function describeCleaning(
  plugin: Plugin,
  entries: readonly CleaningData[] | undefined,
  inspection: Inspection,
): CardCleaning[] {
  return inspection.matching(plugin, entries).map(
    ({ crc, util, itm, udr, nav, detail }): CardCleaning => ({
      crc,
      util,
      itm,
      udr,
      nav,
      detail: inspection.text(detail),
    }),
  );
}

/** The game's own master is huge, and as a rule is left unread. */
function hasContents({ name, records }: Plugin, { game, namesOnly }: LoadOrder): boolean {
  const isMainMaster = game !== undefined && foldName(name) === foldName(game.mainMaster);
  return !namesOnly && (!isMainMaster || Boolean(records?.length));
}

/** Field by field, since an install's own object holds much more. */
function copyFacts({ path, version, headerVersion, update, empty, loadsArchive }: PluginFacts = {}): PluginFacts {
  return { path, version, headerVersion, update, empty, loadsArchive };
}

/** Does the work that all cards share, so that describing every plugin in turn is cheap. */
export function createPluginDescriber(
  { merged, userlists }: Metadata,
  loadOrder: LoadOrder,
  { facts, language = 'en', order }: DescribeOptions = {},
): DescribePlugin {
  const inspection = new Inspection(loadOrder, new ConditionLog(loadOrder), language, facts);
  const plugins = pluginsInOrder(loadOrder, order);
  const positions = new Map(plugins.map((plugin, position) => [plugin, position]));
  const indexes = findGameIndexes(loadOrder, order);
  const dependants = findDependants(plugins, merged, inspection);
  const groups = new Set(merged.groups.map(({ name }) => name));
  const isIgnored = ignoring(loadOrder.curation?.ignore);
  const ownLayers = userlists.map(({ name, document }) => ({ file: name, own: mergeMetadata(document) }));

  return (given, extras = {}) => {
    const plugin = inspection.find(given);
    if (!plugin) return undefined;
    const { name } = plugin;
    const metadata = merged.metadataOf(name);
    const { group = DEFAULT_GROUP_NAME, groupOrigin, after } = merged.orderingOf(name);
    const counting = new Set(after.filter((rule) => !isIgnored(name, rule)).map((rule) => foldName(rule.name)));
    const obeyed = metadata && {
      ...metadata,
      after: metadata.after.filter((file) => counting.has(foldName(file.name))),
    };
    return {
      name,
      position: positions.get(plugin) ?? 0,
      index: indexes.get(name),
      active: isActive(plugin),
      master: plugin.master === true,
      light: plugin.light === true,
      medium: plugin.medium === true,
      blueprint: plugin.blueprint === true,
      guessed: inspection.namesOnly,
      guesses: guessesAbout(loadOrder, name),
      ...copyFacts(facts?.plugin(name)),
      overrides: plugin.overrides ?? plugin.records?.length,
      assetCount: plugin.assetCount ?? plugin.assets?.length,
      group,
      groupOrigin,
      masters: (plugin.masters ?? []).map((master) => {
        const found = inspection.find(master);
        return { name: found?.name ?? master, state: !found ? 'missing' : isActive(found) ? 'present' : 'inactive' };
      }),
      ...describeMetadata(plugin, obeyed, inspection),
      userMetadata: ownLayers.flatMap(({ file, own }) => {
        const entry = own.metadataOf(name);
        return entry ? { file, metadata: entry } : [];
      }),
      neededBy: dependants.get(plugin) ?? [],
      diagnostics: [
        ...(groups.has(group)
          ? []
          : [reportProblem({ kind: 'undefined-group', group, usedBy: { kind: 'plugin', name }, origin: groupOrigin })]),
        ...checkPlugin(plugin, merged, inspection, { findsDirt: extras.cleaning === true }),
      ],
      ...(extras.crc && { crc: facts?.crc(name) }),
      ...(extras.cleaning && {
        dirty: describeCleaning(plugin, metadata?.dirty, inspection),
        clean: describeCleaning(plugin, metadata?.clean, inspection),
      }),
      ...(extras.overlaps && hasContents(plugin, loadOrder) && { overlaps: findOverlaps(plugin, plugins) }),
    };
  };
}
