export { countLineChanges, diffLines, type LineChange } from './versions/diff-lines.js';
export { mergeVersions } from './versions/merge-versions.js';
