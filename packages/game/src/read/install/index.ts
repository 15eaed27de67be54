export type { Install, InstalledPlugin } from './install.js';
export { type OpenedInstall, openInstall } from './open-install.js';
