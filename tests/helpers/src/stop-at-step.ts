import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import path from 'node:path';

/** For `node --require`, to signal a real process in the middle of a write. */
export const SIGNALLER = path.join(import.meta.dirname, 'signal-before-call.cjs');

const CHANGES = ['open', 'writeFile', 'ftruncate', 'rename', 'utimes', 'chmod', 'mkdir', 'rmdir', 'rm', 'unlink'];
const endedProcess = spawnSync(process.execPath, ['--version']).pid;

function changesDisk(call: string, [target, flags]) {
  if (call === 'mkdir') return !fs.existsSync(target);
  if (call !== 'open') return true;
  return typeof flags === 'number' ? (flags & fs.constants.O_CREAT) !== 0 : /[wa]/.test(flags ?? 'r');
}

/**
 * Leaves the disk under `root` as a kill would just before the `step`th change that `work` makes: that change and all
 * later ones fail, so nothing is taken back or tidied, and the locks are those of a process that has ended.
 * Says whether `work` got that far.
 */
export async function stopAtStep(root: string, step: number, work: () => unknown) {
  const real = { ...fs };
  let changes = 0;
  for (const call of CHANGES) {
    fs[`${call}Sync`] = (...args) => {
      if (changesDisk(call, args) && ++changes >= step) throw new Error('stopped');
      return real[`${call}Sync`](...args);
    };
  }
  // Only a power cut could tell, and it takes most of the time.
  fs.fsyncSync = () => {};
  syncBuiltinESMExports();
  try {
    await work();
  } catch (error) {
    if (changes < step) throw error;
  } finally {
    for (const call of [...CHANGES, 'fsync']) fs[`${call}Sync`] = real[`${call}Sync`];
    syncBuiltinESMExports();
  }
  for (const lock of findLeftovers(root).filter((name) => name.includes('.loadstone-lock-')))
    fs.renameSync(path.join(root, lock), path.join(root, lock.replace(`-${process.pid}-`, `-${endedProcess}-`)));
  return changes >= step;
}

/** The locks, temporary files and journals under a folder. */
export function findLeftovers(root: string) {
  return fs
    .readdirSync(root, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.loadstone-|\.unfinished$/.test(name));
}
