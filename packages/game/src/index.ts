export * from './apply/index.js';
export * from './contents/index.js';
export * from './disk/index.js';
export * from './find/index.js';
export * from './install/index.js';
export * from './mo2/index.js';
export * from './open/index.js';
export * from './plan/index.js';
