import { createStore, get, set } from 'idb-keyval';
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
});
const saved = z.object({
  version: z.literal(FORMAT_VERSION),
  history: z.object({ past: z.array(workspace), present: workspace, future: z.array(workspace) }),
});

/** Work in an unknown format is copied aside before anything can overwrite it. */
export async function loadHistory(): Promise<History | 'nothing' | 'unreadable'> {
  const value = await get<{ history: History }>(KEY, database);
  if (value === undefined) return 'nothing';
  // The stored value is returned rather than zod's copy, in which steps would no longer share files.
  if (saved.safeParse(value).success) return value.history;
  await set(`${KEY}-unreadable-${Date.now()}`, value, database);
  return 'unreadable';
}

export async function saveHistory(history: History): Promise<void> {
  await set(KEY, { version: FORMAT_VERSION, history }, database);
}
