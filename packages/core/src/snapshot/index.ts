export { createSnapshot } from './create-snapshot.js';
export { withoutFolders } from './without-folders.js';
