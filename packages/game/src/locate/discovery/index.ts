export type { Machine } from '../machine/machine.js';
export { findDamagedSettings } from './find-damaged-settings.js';
export { type FoundGame, findGames } from './find-games.js';
export { findInstallPaths } from './find-install-paths.js';
export { findLootData, findLootGames, type LootData, type LootSearch } from './find-loot-data.js';
export { findUserFolders, type UserFolderSearch, type UserFolders } from './find-user-folders.js';
export { findVortexData, type VortexData } from './find-vortex-data.js';
export type { Store } from './store-listings.js';
