export {
  type ContentOptions,
  type LoadedPlugin,
  type PluginContents,
  readPluginContents,
} from './read-plugin-contents.js';
