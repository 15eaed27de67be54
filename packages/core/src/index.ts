export * from './check/index.js';
export * from './groups/index.js';
export * from './keep/index.js';
export * from './load/index.js';
export * from './rules/index.js';
export * from './show/index.js';
export * from './sort/index.js';
export * from './update/index.js';
