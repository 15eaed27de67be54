export * from './install/index.js';
export * from './plugin-contents/index.js';
