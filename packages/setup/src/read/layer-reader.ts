import { type Layer, loadPrelude } from '@loadstone/core';
import { hasErrors, LIMITS } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import { type Detail, loadThroughCache } from '../storage/layer-cache.js';
import { type InputFile, readInput } from './read-input.js';

/** A smaller userlist is parsed in no time, and its every edit would push a masterlist out of the cache. */
const LEAST_CACHED_USERLIST = 32 * 1024;

/** Reads metadata files through the cache, and keeps their bytes for code frames. */
export class LayerReader {
  readonly #cache: string | undefined;
  readonly #sources: Map<string, SourceFile['content']>;

  constructor(cache: string | undefined, sources: Map<string, SourceFile['content']>) {
    this.#cache = cache;
    this.#sources = sources;
  }

  read(role: string, path: string): InputFile {
    const file = readInput(role, path, LIMITS.metadataBytes);
    this.#sources.set(path, file.content);
    return file;
  }

  masterlist(path: string, preludePath: string | undefined, detail: Detail): Layer {
    const file = this.read('masterlist', path);
    const prelude = preludePath === undefined ? undefined : this.read('prelude', preludePath);
    return loadThroughCache({ file, prelude }, detail, this.#cache);
  }

  /** An old masterlist may use anchors that today's prelude lacks, but it carries stand-ins for them itself. */
  oldMasterlist(path: string, preludePath: string | undefined, detail: Detail = 'ordering'): Layer {
    const layer = this.masterlist(path, preludePath, detail);
    return preludePath !== undefined && hasErrors(layer.diagnostics) ? this.masterlist(path, undefined, detail) : layer;
  }

  /** A prelude with no masterlist. */
  prelude(path: string): Layer {
    return loadPrelude(this.read('prelude', path));
  }

  userlist(path: string): Layer {
    const file = this.read('userlist', path);
    return loadThroughCache(
      { file },
      'everything',
      file.content.length < LEAST_CACHED_USERLIST ? undefined : this.#cache,
    );
  }
}
