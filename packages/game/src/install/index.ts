export { locatePath } from '../disk/locate-path.js';
export { replaceFile } from '../disk/replace-file.js';
export { type LoadOrderPlan, type PlannedLoadOrder, planLoadOrder } from '../order/plan-load-order.js';
export type { Install, InstalledPlugin, InstallOptions } from './install.js';
export { detectVariant } from './layout.js';
export { type OpenedInstall, openInstall } from './open-install.js';
