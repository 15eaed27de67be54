export { createSnapshot } from './create-snapshot.js';
export { type SortedLoadOrder, sortLoadOrder } from './sort-load-order.js';
