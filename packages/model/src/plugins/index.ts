export { type CompiledNamePattern, compileNamePattern, isNamePattern } from './name-pattern.js';
export { compareNames, foldName, unghost } from './names.js';
export type { Plugin } from './plugin.js';
export { suggestName } from './suggest-name.js';
