export { findPath, isSamePath, locatePath } from './locate-path.js';
