import { type Diagnostic, decodeText, findGame, unghost } from '@loadstone/model';
import type { InstallOptions } from '../../locate/game-folders/install-options.js';
import type { Install } from '../../read/install/install.js';
import { openInstall } from '../../read/install/open-install.js';
import { parsePluginList } from '../../read/stored-order/plugin-list.js';
import type { StoredList } from '../../read/stored-order/read-list.js';
import { findActivePlugins, findOrder } from '../../read/stored-order/stored-order.js';
import type { Backup } from '../backups/backup.js';
import { type BackupFilter, type BackupSummary, summarise } from '../backups/list-backups.js';
import { type BackupOwner, invalidBackup, type SavedPlugin } from '../backups/manifest.js';
import { findWayTo, openBackup } from './open-backup.js';

/** The load order from before a backup's write. */
export type BackupOrder =
  | { readonly ok: true; readonly backup: BackupSummary; readonly plugins: readonly SavedPlugin[] }
  | { readonly ok: false; readonly diagnostics: Diagnostic[] };

/** An install's order as a backup records it. */
export function describeOrder({ plugins }: Install): SavedPlugin[] {
  return plugins.map(({ name, active }) => ({ name, active }));
}

/** The install whose order a backup holds, as it is now, if it can be read. */
export function openOwner(owner: BackupOwner, machine: InstallOptions['machine']): Install | undefined {
  const { gamePath, localPath, mo2Profile } = owner;
  const game = findGame(owner.game);
  try {
    const opened = game && openInstall({ game, gamePath, localPath, mo2Profile, machine });
    return opened?.ok ? opened.install : undefined;
  } catch {
    return undefined;
  }
}

/** The order that the plugins installed now would have after restoring. */
function deriveOrder(layers: readonly Backup[], { internal: { stored, files } }: Install): SavedPlugin[] {
  const way = findWayTo(layers);
  const times = new Map(way.times.map(({ path, after }) => [unghost(path), after]));
  const reread = (list: StoredList): StoredList => {
    const saved = way.files.find(({ path }) => path === list.path);
    return saved ? { ...list, ...parsePluginList(list, saved.after && decodeText(saved.after.content), files) } : list;
  };
  const then: typeof stored = {
    ...stored,
    activeList: reread(stored.activeList),
    orderList: stored.orderList && reread(stored.orderList),
    timeOf: (plugin) => times.get(unghost(plugin.path)) ?? plugin.modified,
  };
  const active = findActivePlugins(then);
  return findOrder(then).map((plugin) => ({ name: plugin.name, active: active.has(plugin) }));
}

/**
 * The names and active states that a backup holds. It changes nothing. A backup that did not record them is read
 * against the plugins that are installed now, so it needs its game, and leaves out those removed since.
 */
export function readBackupOrder(
  backupsFolder: string,
  number: number,
  filter: BackupFilter = {},
  { machine }: Pick<InstallOptions, 'machine'> = {},
): BackupOrder {
  const opened = openBackup(backupsFolder, number, filter);
  if ('code' in opened) return { ok: false, diagnostics: [opened] };
  const { place, manifest, layers } = opened;
  const install = manifest.order ? undefined : openOwner(manifest, machine);
  const plugins = manifest.order ?? (install && deriveOrder(layers, install));
  if (plugins) return { ok: true, backup: summarise(place, manifest), plugins };
  const reason = `its order can be told only with its game, and ${manifest.gamePath} cannot be read`;
  return { ok: false, diagnostics: [{ ...invalidBackup(place.folder, reason), help: 'connect its drive' }] };
}
