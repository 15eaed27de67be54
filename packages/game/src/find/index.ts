export { findInstallPaths } from './find-install-paths.js';
export { findLootData, type LootData, type LootSearch } from './find-loot-data.js';
export type { Machine } from './machine.js';
