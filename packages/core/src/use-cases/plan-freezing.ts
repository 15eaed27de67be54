import { counted } from '@loadstone/model/internal';
import { among, freezeAll, freezeSome, someNames } from '../curating/frozen-names.js';
import { note, refusal } from '../editing/edit-findings.js';
import { isIdle } from '../sort/idle-plugins.js';
import type { FreezeEdit, Revision } from './curation-edit.js';
import { resolvePluginNames } from './resolve-names.js';
import type { Surroundings } from './situation.js';
import { nameOrCount } from './summaries.js';

/** Freezes the plugins named, or all that have a stored place, in their current order. */
export function planFreeze({ plugins }: FreezeEdit, frozen: readonly string[], { loadOrder }: Surroundings): Revision {
  if (!loadOrder) return { ok: false, diagnostics: [refusal('there are no plugins to freeze')] };
  const order = loadOrder.plugins.map(({ name }) => name);
  if (plugins) {
    const { names, diagnostics } = resolvePluginNames(plugins, order);
    if (diagnostics.length > 0) return { ok: false, diagnostics };
    const summary = `Froze ${nameOrCount([...new Set(names)])}.`;
    return { ok: true, changes: { frozen: freezeSome(frozen, names, order) }, summary };
  }
  const isUnplaced = among(loadOrder.unplacedPlugins ?? []);
  const storable = loadOrder.plugins.filter((plugin) => !isIdle(loadOrder, plugin)).map(({ name }) => name);
  const placed = storable.filter((name) => !isUnplaced(name));
  const isFrozen = among(frozen);
  const left = storable.filter((name) => isUnplaced(name) && !isFrozen(name));
  return {
    ok: true,
    changes: { frozen: freezeAll(frozen, placed) },
    summary: `Froze ${counted(placed.length, 'plugin')}. A sort now keeps their order, and places only the others.`,
    diagnostics:
      left.length > 0
        ? [note('info', `left for a sort to place, as the game's list does not have them yet: ${someNames(left)}`)]
        : [],
  };
}

/** Thaws the plugins named, or all. */
export function planThaw({ plugins }: FreezeEdit, frozen: readonly string[], { loadOrder }: Surroundings): Revision {
  const installed = loadOrder?.plugins.map(({ name }) => name) ?? [];
  const isInstalled = among(installed);
  // A frozen plugin need not be installed.
  const known = [...installed, ...frozen.filter((name) => !isInstalled(name))];
  const { names, diagnostics } = plugins ? resolvePluginNames(plugins, known) : { names: frozen, diagnostics: [] };
  if (diagnostics.length > 0) return { ok: false, diagnostics };
  const isChosen = among(names);
  const thawed = frozen.filter(isChosen);
  const idle = plugins
    ? `${nameOrCount(names)} ${names.length === 1 ? 'was' : 'were'} not frozen.`
    : 'Nothing was frozen.';
  return {
    ok: true,
    changes: { frozen: frozen.filter((name) => !isChosen(name)) },
    summary: thawed.length === 0 ? idle : `Thawed ${nameOrCount(thawed)}, which the next sort may move.`,
  };
}
