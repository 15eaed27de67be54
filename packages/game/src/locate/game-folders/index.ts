export type { InstallOptions } from './install-options.js';
export { detectVariant } from './layout.js';
