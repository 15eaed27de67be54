export { findOpenMwUserFolder } from './settings.js';
