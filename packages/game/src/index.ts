export * from './disk/index.js';
export * from './locate/discovery/index.js';
export * from './locate/game-folders/index.js';
export * from './locate/mo2/index.js';
export * from './read/install/index.js';
export * from './read/plugin-contents/index.js';
export * from './write/index.js';
