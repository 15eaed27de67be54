export { type AppliedLoadOrder, applyLoadOrder } from './apply/apply-load-order.js';
export { type BackupFilter, type UndoneLoadOrder, undoLoadOrder } from './apply/undo-load-order.js';
export {
  type ContentOptions,
  type LoadedPlugin,
  type PluginContents,
  readPluginContents,
} from './contents/read-plugin-contents.js';
export { locatePath } from './disk/locate-path.js';
export { replaceFile } from './disk/replace-file.js';
export { findInstallPaths } from './find/find-install-paths.js';
export { findLootData, type LootData, type LootSearch } from './find/find-loot-data.js';
export type { Machine } from './find/machine.js';
export type { Install, InstalledPlugin, InstallOptions } from './install/install.js';
export { detectVariant } from './install/layout.js';
export { type OpenedInstall, openInstall } from './install/open-install.js';
export { type LoadOrderPlan, type PlannedLoadOrder, planLoadOrder } from './order/plan-load-order.js';
