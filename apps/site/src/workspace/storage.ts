import { createStore, get, set, update } from 'idb-keyval';
import * as z from 'zod/mini';
import type { History } from './history.js';

const FORMAT_VERSION = 1;
const KEY = 'work';
const database = createStore('loadstone', 'site');

const file = z.object({
  name: z.string(),
  text: z.string(),
  encoding: z.enum(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252']),
  byteOrderMark: z.boolean(),
});
const workspace = z.object({
  userlist: file,
  masterlist: z.optional(file),
  prelude: z.optional(file),
  plugins: z.optional(file),
  preset: z.optional(z.string()),
  game: z.optional(z.string()),
  codePage: z.optional(z.number()),
  arranged: z.optional(z.array(z.string())),
  oldMasterlist: z.optional(file),
});
const saved = z.object({
  version: z.literal(FORMAT_VERSION),
  history: z.object({ past: z.array(workspace), present: workspace, future: z.array(workspace) }),
});

interface Stored {
  readonly version: number;
  readonly history: History;
  /** Goes up with each write. Work stored by 0.1.0 has none. */
  readonly revision?: number;
}

export interface StoredWork {
  readonly history: History | 'nothing' | 'unreadable';
  readonly revision: number;
}

/** Work in an unknown format is copied aside before anything can overwrite it. */
export async function loadHistory(): Promise<StoredWork> {
  const value = await get<Stored>(KEY, database);
  const revision = revisionOf(value);
  if (value === undefined) return { history: 'nothing', revision };
  // The stored value is returned rather than zod's copy, in which steps would no longer share files.
  if (saved.safeParse(value).success) return { history: value.history, revision };
  await set(`${KEY}-unreadable-${Date.now()}`, value, database);
  return { history: 'unreadable', revision };
}

function revisionOf(value: Stored | undefined): number {
  return Number(value?.revision) || 0;
}

/** Stores the work as revision `base + 1`, unless another tab has written since `base`. Tells whether it did. */
export async function saveHistory(history: History, base: number): Promise<boolean> {
  let isStored = false;
  await update<Stored | undefined>(
    KEY,
    (old) => {
      isStored = old === undefined || revisionOf(old) === base;
      return isStored ? { version: FORMAT_VERSION, history, revision: base + 1 } : old;
    },
    database,
  );
  return isStored;
}
