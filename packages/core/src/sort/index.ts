export { guessBehind, guessesAbout } from './guess-behind.js';
export { type SortedLoadOrder, sortLoadOrder } from './sort-load-order.js';
