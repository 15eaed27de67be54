export * from './connect/index.js';
export * from './lootcli/index.js';
export * from './ui/index.js';
export * from './vortex/index.js';
