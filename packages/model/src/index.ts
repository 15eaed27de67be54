export * from './curation/index.js';
export * from './diagnostics/index.js';
export * from './games/index.js';
export * from './metadata/index.js';
export * from './plugins/index.js';
export * from './text/index.js';
