import type { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';

/** Files and folders have coarse clocks, so a time this recent may not move with the next change. */
const COARSEST_CLOCK_MS = 2500;

interface Look {
  readonly path: string;
  /** Lists and settings, which are few and change most, are checked every time. */
  readonly isUrgent: boolean;
  hasChanged(): boolean;
}

/** Made with the first record, so that a run which keeps none pays nothing. */
let recording: AsyncLocalStorage<Map<string, Look>> | undefined;

/** What reading looked at on disk, absent paths included, so that any change that bears on its answer is noticed. */
export class DiskRecord {
  readonly #looks = new Map<string, Look>();
  #turn = 0;

  /** Every path that was looked at. */
  get paths(): string[] {
    return [...this.#looks.values()].map(({ path }) => path);
  }

  /** Runs `read`, and adds what it looks at, also after an `await`. The first look at a path is the one that counts. */
  during<T>(read: () => T): T {
    recording ??= new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)();
    return recording.run(this.#looks, read);
  }

  /** Drops the looks at these paths, for a caller that will read them again or has no use for them. */
  forget(isUnwanted: (path: string) => boolean): void {
    for (const [key, { path }] of this.#looks) if (isUnwanted(path)) this.#looks.delete(key);
  }

  /** The paths that are no longer as they were seen. Given a time, it goes on from where the last call stopped. */
  findChanges(withinMs = Number.POSITIVE_INFINITY): string[] {
    const looks = [...this.#looks.values()];
    const changed = looks.filter((look) => look.isUrgent && look.hasChanged());
    const others = looks.filter(({ isUrgent }) => !isUrgent);
    const end = performance.now() + withinMs;
    for (let left = others.length; left > 0; left--) {
      const look = others[this.#turn++ % others.length];
      if (look?.hasChanged()) changed.push(look);
      if (performance.now() >= end) break;
    }
    return [...new Set(changed.map(({ path }) => path))];
  }
}

function add(kind: string, path: string, watch: () => Look['hasChanged'], isUrgent = false): void {
  const looks = recording?.getStore();
  if (looks && !looks.has(`${kind} ${path}`)) looks.set(`${kind} ${path}`, { path, isUrgent, hasChanged: watch() });
}

function statOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function stampOf(stats: fs.Stats | undefined): string {
  return stats ? `${stats.mode} ${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : '';
}

/** A folder's times follow all that is in it, of which little concerns us. */
function stateOf(stats: fs.Stats | undefined): string {
  return stats?.isDirectory() ? String(stats.mode) : stampOf(stats);
}

const isRecent = (stats: fs.Stats | undefined): boolean =>
  stats !== undefined && Math.abs(Date.now() - stats.ctimeMs) < COARSEST_CLOCK_MS;

/** Notes whether a path exists, and a file's size and times. Call it before looking, unless `stats` is that look. */
export function notePath(path: string, stats?: fs.Stats): void {
  add('path', path, () => {
    const seen = stateOf(stats ?? statOf(path));
    return () => stateOf(statOf(path)) !== seen;
  });
}

/** Notes that a file could not be read. Another program's hold on it ends without a trace in its times. */
export function noteUnreadable(path: string): void {
  const isReadable = (): boolean => {
    try {
      fs.closeSync(fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0)));
      return true;
    } catch {
      return false;
    }
  };
  add('unreadable', path, () => isReadable);
}

interface Reading<T> {
  /** Tells apart the readings of one path. */
  readonly kind: string;
  readonly isUrgent?: boolean;
  /** It is repeated to see whether a change matters, so it must be cheap and have no effects. */
  read(): T;
  isSame(before: T, now: T): boolean;
}

/** Reads, and notes the outcome. A failure is noted too, and counts as changed once the reading works. */
export function readNoting<T>(path: string, { kind, isUrgent, read, isSame }: Reading<T>): T {
  if (!recording?.getStore()) return read();
  const attempt = (): { value: T } | { error: unknown } => {
    try {
      return { value: read() };
    } catch (error) {
      return { error };
    }
  };
  const first = statOf(path);
  let trusted = isRecent(first) ? undefined : stampOf(first);
  const seen = attempt();
  const hasChanged = (): boolean => {
    const stats = statOf(path);
    if (stampOf(stats) === trusted && ('value' in seen || !stats)) return false;
    // A pipe gives its content only once.
    if (stats && !stats.isFile() && !stats.isDirectory()) return false;
    const now = attempt();
    if ('value' in seen ? !('value' in now && isSame(seen.value, now.value)) : 'value' in now) return true;
    trusted = isRecent(stats) ? undefined : stampOf(stats);
    return false;
  };
  add(kind, path, () => hasChanged, isUrgent);
  if ('error' in seen) throw seen.error;
  return seen.value;
}

/** The names in a folder, or those that `only` picks under its key. It throws if the folder cannot be listed. */
export function readNames(folder: string, only?: { readonly key: string; has(name: string): boolean }): string[] {
  return readNoting(folder, {
    kind: `names/${only?.key ?? ''}/`,
    read: () => (only ? fs.readdirSync(folder).filter(only.has) : fs.readdirSync(folder)),
    isSame: (before, now) => before.toSorted().join('/') === now.toSorted().join('/'),
  });
}
