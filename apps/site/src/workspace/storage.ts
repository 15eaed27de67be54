import { createStore, promisifyRequest } from 'idb-keyval';
import type { History } from './history.js';
import { migrateWork, packWork, unpackWork } from './saved-work.js';

const KEY = 'work-2';
/** A tab of the first release writes here whatever it holds, without looking at what is there. */
const OLD_KEY = 'work';
const database = createStore('loadstone', 'site');

type Stored = { readonly revision?: unknown } | undefined;

/** What the browser holds. */
export interface StoredWork {
  readonly history: History | 'nothing' | 'unreadable';
  /** Goes up with each write. */
  readonly revision: number;
  /** What a tab of an earlier release saved after the work had been taken along. */
  readonly older?: History;
}

const revisionOf = (value: Stored): number => Number(value?.revision) || 0;
const read = (store: IDBObjectStore, key: string): Promise<Stored> => promisifyRequest(store.get(key));

/** Makes all the changes or none, with no other tab in between. */
async function transact<T>(change: (store: IDBObjectStore) => Promise<T>): Promise<T> {
  // With storage blocked, opening it throws at once.
  return await database('readwrite', async (store) => {
    const attempt = change(store).catch((error) => {
      store.transaction.abort();
      throw error;
    });
    const [result] = await Promise.all([attempt, promisifyRequest(store.transaction)]);
    return result;
  });
}

function setAside(store: IDBObjectStore, key: string, value: Stored): void {
  store.put(value, `${key}-set-aside-${Date.now()}`);
  store.delete(key);
}

async function load(store: IDBObjectStore): Promise<StoredWork> {
  const mayWrite = store.transaction.mode === 'readwrite';
  const [value, oldValue] = await Promise.all([read(store, KEY), read(store, OLD_KEY)]);
  const old = oldValue === undefined ? 'nothing' : migrateWork(oldValue);
  if (old === 'unreadable' && mayWrite) setAside(store, OLD_KEY, oldValue);
  if (value !== undefined) {
    const history = unpackWork(value) ?? 'unreadable';
    if (history === 'unreadable' && mayWrite) setAside(store, KEY, value);
    return { history, revision: revisionOf(value), older: typeof old === 'object' ? old : undefined };
  }
  if (typeof old === 'object' && mayWrite) {
    store.put({ ...packWork(old), revision: 0 }, KEY);
    store.delete(OLD_KEY);
  }
  return { history: old, revision: 0 };
}

/** Takes an earlier release's work along, and sets work in an unknown format aside. Full storage is only read. */
export function loadWork(): Promise<StoredWork> {
  return transact(load).catch(() => database('readonly', load));
}

/** Stores the work as revision `base + 1`, unless another tab has written since `base`. Tells whether it did. */
export function saveWork(history: History, base: number): Promise<boolean> {
  return transact(async (store) => {
    const old = await read(store, KEY);
    if (old !== undefined && revisionOf(old) !== base) return false;
    // Loading could not set it aside if the storage was full then.
    if (old !== undefined && !unpackWork(old)) setAside(store, KEY, old);
    store.put({ ...packWork(history), revision: base + 1 }, KEY);
    return true;
  });
}

/** Stops offering what an earlier release's tab saved, without destroying it. */
export function setOlderWorkAside(): Promise<void> {
  return transact(async (store) => {
    const value = await read(store, OLD_KEY);
    if (value !== undefined) setAside(store, OLD_KEY, value);
  });
}
