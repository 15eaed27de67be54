import type { Diagnostic, Plugin } from '@loadstone/model';
import { checkPlugins } from '../check/check-plugins.js';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import { SNAPSHOT_VERSION, type Snapshot } from '../load/read-snapshot.js';
import { ConditionLog } from '../sort/condition-log.js';
import { prepareSort } from '../sort/prepare-sort.js';
import { withoutFolders } from './without-folders.js';

/** Keeps only the items that two plugins share, as small numbers. A game's own masters hold millions of others. */
function sharedOnly(lists: readonly (ArrayLike<number> | undefined)[]): number[][] {
  const all = new Float64Array(lists.reduce((sum, list) => sum + (list?.length ?? 0), 0));
  let end = 0;
  for (const list of lists) {
    all.set(list ?? [], end);
    end += list?.length ?? 0;
  }
  all.sort();
  const numbers = new Map<number, number>();
  all.forEach((item, i) => {
    if (item === all[i - 1] && !numbers.has(item)) numbers.set(item, numbers.size);
  });
  return lists.map((list) => {
    const shared: number[] = [];
    for (const item of Float64Array.from(list ?? [])) {
      const number = numbers.get(item);
      if (number !== undefined) shared.push(number);
    }
    return shared;
  });
}

function compact(plugin: Plugin, records: number[] = [], assets: number[] = []): Plugin {
  const { name, master, blueprint, light, medium, masters, tags } = plugin;
  const facts = { master, blueprint, light, medium, masters, tags, records, assets };
  const overrides = plugin.overrides ?? plugin.records?.length ?? 0;
  const assetCount = plugin.assetCount ?? new Set(Array.from(plugin.assets ?? [])).size;
  return {
    name,
    ...(plugin.active === false && { active: false }),
    ...((overrides > 0 || records.length > 0) && { overrides }),
    ...(assetCount > 0 && { assetCount }),
    ...Object.fromEntries(
      Object.entries(facts).filter(([, value]) => (Array.isArray(value) ? value.length > 0 : value)),
    ),
  };
}

/** Captures a load order with the answers that sorting and checking it by this metadata need. It holds no paths. */
export function createSnapshot(
  metadata: Metadata,
  loadOrder: LoadOrder,
): { snapshot: Snapshot; diagnostics: Diagnostic[] } {
  const answers = new Map<string, boolean>();
  const recording: LoadOrder = {
    ...loadOrder,
    answer: (condition) => {
      const answer = loadOrder.answer(condition);
      if (answer.ok && answer.value !== undefined) answers.set(condition, answer.value);
      return answer;
    },
  };
  const conditions = new ConditionLog(recording);
  prepareSort(metadata, recording, conditions);
  checkPlugins(metadata, recording, conditions, 'en');

  const { game, earlyLoaders, primaryPlugins, lockedPlugins, unplacedPlugins, isAmbiguous, plugins } = loadOrder;
  const [gaps, faults, findings, warnings] = [
    loadOrder.gaps,
    loadOrder.faults,
    loadOrder.findings,
    loadOrder.warnings,
  ].map((list) => list?.map(withoutFolders));
  const lists = Object.entries({ primaryPlugins, lockedPlugins, unplacedPlugins, gaps, faults, findings, warnings });
  const records = sharedOnly(plugins.map((plugin) => plugin.records));
  const assets = sharedOnly(plugins.map((plugin) => plugin.assets));
  const snapshot = {
    snapshotVersion: SNAPSHOT_VERSION,
    ...(game && { game: game.id }),
    earlyLoaders,
    ...Object.fromEntries(lists.filter(([, list]) => list?.length)),
    ...(isAmbiguous && { isAmbiguous }),
    conditions: Object.fromEntries(answers),
    plugins: plugins.map((plugin, i) => compact(plugin, records[i], assets[i])),
  };
  // The snapshot is still worth having, for a bug report above all.
  return { snapshot, diagnostics: conditions.diagnostics.map((failure) => ({ ...failure, severity: 'warning' })) };
}
