export { type CompiledNamePattern, compileNamePattern, isNamePattern } from './name-pattern.js';
export { compareNames, foldName, isPluginName, PLUGIN_EXTENSION, unghost } from './names.js';
export type { Plugin } from './plugin.js';
export { suggestName } from './suggest-name.js';
