import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { keepOrderingOnly, type Layer, loadLayer } from '@loadstone/core';
import type { SourceFile } from '@loadstone/yaml';
import manifest from '../../package.json' with { type: 'json' };

const MOST_ENTRIES = 24;
const DIGEST_LENGTH = 64;

/** Sorting needs a small part of a masterlist, so that part is cached apart and loads sooner. */
export type Detail = 'ordering' | 'everything';

function digest(...parts: readonly (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}

/** An entry starts with a digest of its key and content, so a torn, edited or misplaced one is just a miss. */
function readEntry(folder: string, key: string): Layer | undefined {
  try {
    const bytes = readFileSync(join(folder, key));
    const content = bytes.subarray(DIGEST_LENGTH);
    return bytes.toString('latin1', 0, DIGEST_LENGTH) === digest(key, content)
      ? JSON.parse(content.toString())
      : undefined;
  } catch {
    return undefined;
  }
}

function writeEntry(folder: string, key: string, layer: Layer): void {
  try {
    const content = Buffer.from(JSON.stringify(layer));
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, key), Buffer.concat([Buffer.from(digest(key, content)), content]));
    const entries = readdirSync(folder).map((name) => ({
      path: join(folder, name),
      age: -statSync(join(folder, name)).mtimeMs,
    }));
    for (const { path } of entries.sort((a, b) => a.age - b.age).slice(MOST_ENTRIES)) rmSync(path);
  } catch {
    // A cache that cannot be written only costs time.
  }
}

/** Loads a metadata file through the cache in `folder`, or directly if there is none. */
export function loadThroughCache(
  file: SourceFile,
  prelude: SourceFile | undefined,
  detail: Detail,
  folder: string | undefined,
): Layer {
  const load = (): Layer => {
    const layer = loadLayer(file, { prelude });
    return detail === 'ordering' ? keepOrderingOnly(layer) : layer;
  };
  if (folder === undefined) return load();

  // The program's own bytes tell apart two builds of one version. Names are in the key as locations hold them.
  const program = readFileSync(import.meta.filename);
  const key = digest(
    manifest.version,
    program,
    detail,
    file.name,
    file.content,
    ...(prelude ? [prelude.name, prelude.content] : []),
  );
  const cached = readEntry(folder, key);
  if (cached) return cached;
  const layer = load();
  writeEntry(folder, key, layer);
  return layer;
}
