import { type CacheOptions, type CacheOwner, FileCache } from './file-cache.js';
import { type FileStamp, SETTLING_MS, timeToSettle } from './file-stamp.js';

/** Stands around the setting of one plugin's time, and calls `setTime` once. */
export type AroundRetiming = (plugin: string, setTime: () => void) => void;

/** Runs a write that may set plugins' times, and keys their entries anew, so that the next run need not read them. */
export function keepAcrossRetiming<T>(
  options: CacheOptions | undefined,
  owner: CacheOwner,
  write: (around: AroundRetiming) => T,
): T {
  let cache: FileCache | undefined;
  let newest: FileStamp | undefined;
  const result = write((plugin, setTime) => {
    cache ??= options && new FileCache(options, owner);
    if (cache) newest = cache.keepAcross(plugin, setTime) ?? newest;
    else setTime();
  });
  if (newest) {
    // Whatever the caller does to a plugin next must fall in a later tick of the clock.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.min(timeToSettle(newest), SETTLING_MS));
    cache?.save();
  }
  return result;
}
