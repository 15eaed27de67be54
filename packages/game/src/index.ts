export * from './disk/index.js';
export * from './locate/index.js';
export * from './read/index.js';
export * from './write/index.js';
