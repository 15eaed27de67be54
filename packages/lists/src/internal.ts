// For Loadstone's own packages. It may change in any release.
export { parseCollection, readJsonForm } from './forms/json-forms.js';
export { isMainMaster, isOfficial, pluginNamed } from './plugin-names.js';
export { readListText } from './read-list.js';
export { decodeList } from './text/decode-list.js';
