export { type AppliedLoadOrder, applyLoadOrder } from './apply-load-order.js';
export { type BackupFilter, type UndoneLoadOrder, undoLoadOrder } from './undo-load-order.js';
