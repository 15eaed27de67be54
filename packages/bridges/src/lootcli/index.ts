export { guardLootcliProcess } from './guard-process.js';
export { type LootcliOptions, runLootcli } from './run-lootcli.js';
