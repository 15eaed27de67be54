export * from './discovery/index.js';
export * from './game-folders/index.js';
export * from './mo2/index.js';
