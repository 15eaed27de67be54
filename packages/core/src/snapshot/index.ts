export { createSnapshot } from './create-snapshot.js';
