export { type Comparison, compareOrders } from './compare-orders.js';
export { type CurationFile, loadCuration } from './curation-file.js';
export { findWinners, type Winners } from './find-winners.js';
export { canHide, hiddenFindingOf } from './hidden-findings.js';
export type { ListedIgnoredRule } from './ignored-rules.js';
export { type NamedOrder, namedOrderOf, readNamedOrder } from './named-order.js';
