// For Loadstone's own packages. Anything here may change in any release.

export { checksum } from './cache/checksum.js';
export { DiskRecord } from './disk/disk-record.js';
export { isBrokenLink, listNames, pathExists, tryStat } from './disk/locate-path.js';
export { causeOf, retryWhileHeld } from './disk/system-errors.js';
export { readContent, readIfPresent } from './disk/text-files.js';
export { findChangedFiles } from './write/apply-order/apply-load-order.js';
export { changeFiles, type FileEdit, readBack } from './write/change/change-files.js';
export { type Step, takeSteps } from './write/change/disk-change.js';
export { lockFiles, lockFolders } from './write/change/lock.js';
export { accessForCopy, putFile, temporaryIn } from './write/change/put-file.js';
