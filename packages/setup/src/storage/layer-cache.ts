import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { keepOrderingOnly, type Layer, loadLayer } from '@loadstone/core';
import { checksum } from '@loadstone/game/internal';
import type { SourceFile } from '@loadstone/yaml';
import { identifyBuild } from './identify-build.js';
import { packLayer, unpackLayer } from './pack-layer.js';

const MOST_ENTRIES = 24;

/** Sorting needs a small part of a masterlist, so that part is cached apart and loads sooner. */
export type Detail = 'ordering' | 'everything';

/** All that a layer depends on. An entry holds a copy, so that no two sources can be taken for each other. */
type Key = readonly Uint8Array[];

function pathOf(folder: string, key: Key): string {
  return join(folder, checksum(...key).toString('hex'));
}

/** Each part follows its length, and is padded so that the next starts at a multiple of four. */
function joinParts(parts: readonly Uint8Array[]): Buffer {
  return Buffer.concat(
    parts.flatMap((part) => [new Uint8Array(Uint32Array.of(part.length).buffer), part, Buffer.alloc(-part.length & 3)]),
  );
}

function splitParts(bytes: Buffer, count: number): Buffer[] {
  let at = 0;
  return Array.from({ length: count }, () => {
    const part = bytes.subarray(at + 4, at + 4 + bytes.readUInt32LE(at));
    at += 4 + part.length + (-part.length & 3);
    return part;
  });
}

/** An entry is the packed layer, its checksum and its key, so a torn, edited or misplaced one is just a miss. */
function readEntry(folder: string, key: Key): Layer | undefined {
  try {
    const parts = splitParts(readFileSync(pathOf(folder, key)), 3 + key.length);
    const [structure, translations, sum, ...storedKey] = parts as [Buffer, Buffer, Buffer, ...Buffer[]];
    const isSound = key.every((part, i) => storedKey[i]?.equals(part)) && sum.equals(checksum(structure, translations));
    return isSound ? unpackLayer(structure, translations) : undefined;
  } catch {
    return undefined;
  }
}

function writeEntry(folder: string, key: Key, layer: Layer): void {
  try {
    const packed = packLayer(layer);
    mkdirSync(folder, { recursive: true });
    writeFileSync(pathOf(folder, key), joinParts([...packed, checksum(...packed), ...key]), { mode: 0o600 });
    const entries = readdirSync(folder).map((name) => ({
      path: join(folder, name),
      age: -statSync(join(folder, name)).mtimeMs,
    }));
    for (const { path } of entries.sort((a, b) => a.age - b.age).slice(MOST_ENTRIES)) rmSync(path);
  } catch {
    // A cache that cannot be written only costs time.
  }
}

/** Names are in the key as locations hold them. */
function keyOf(build: string, { file, prelude }: LayerFiles, detail: Detail): Key {
  const parts = [JSON.stringify([build, detail, file.name, prelude?.name]), file.content, prelude?.content ?? ''];
  return parts.map((part) => (typeof part === 'string' ? Buffer.from(part) : part));
}

export interface LayerFiles {
  readonly file: SourceFile;
  readonly prelude?: SourceFile;
}

function withDetail(layer: Layer, detail: Detail): Layer {
  return detail === 'ordering' ? keepOrderingOnly(layer) : layer;
}

/** Loads a metadata file through the cache in `folder`, or directly if there is none. */
export function loadThroughCache(files: LayerFiles, detail: Detail, folder: string | undefined): Layer {
  const load = (): Layer =>
    withDetail(loadLayer(files.file, { prelude: files.prelude, findsSlips: detail === 'everything' }), detail);
  const build = identifyBuild();
  if (folder === undefined || build === undefined) return load();
  const key = keyOf(build, files, detail);
  const cached = readEntry(folder, key);
  if (cached) return cached;
  const layer = load();
  writeEntry(folder, key, layer);
  return layer;
}

/** Stores a layer that was loaded in full, so that no later run has to parse it. */
export function warmCache(files: LayerFiles, layer: Layer, folder: string): void {
  const build = identifyBuild();
  if (build === undefined) return;
  for (const detail of ['everything', 'ordering'] as const)
    writeEntry(folder, keyOf(build, files, detail), withDetail(layer, detail));
}
