export { findPath, isSamePath, locatePath } from './locate-path.js';
export { replaceFile } from './replace-file.js';
