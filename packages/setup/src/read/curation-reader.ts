import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { type CurationFile, loadCuration } from '@loadstone/core';
import { findPath } from '@loadstone/game';
import { isBrokenLink } from '@loadstone/game/internal';
import { type Diagnostic, LIMITS } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import { readInput } from './read-input.js';

/** A `loadstone.yaml` as it is on disk now. */
export interface CurationOnDisk {
  readonly file: CurationFile;
  /** Absent if there is no such file yet. */
  readonly bytes: Uint8Array | undefined;
  /** The paths of the userlists that it names and that exist. */
  readonly userlists: readonly string[];
}

/** Reads the file afresh at each call, and parses it again only if it has changed. */
export class CurationReader {
  readonly #sources: Map<string, SourceFile['content']>;
  #last: { readonly file: CurationFile; readonly bytes: Uint8Array } | undefined;

  constructor(sources: Map<string, SourceFile['content']>) {
    this.#sources = sources;
  }

  read(path: string): CurationOnDisk {
    const bytes = existsSync(path) ? readInput('file', path, LIMITS.metadataBytes).content : undefined;
    const content = bytes ?? new Uint8Array();
    if (this.#last?.file.name !== path || Buffer.compare(this.#last.bytes, content) !== 0)
      this.#last = { file: loadCuration({ name: path, content }), bytes: content };
    if (bytes) this.#sources.set(path, bytes);

    const { file } = this.#last;
    // A published list is written on Windows, and may be played anywhere.
    const found = file.curation.userlists.map((name) => findPath(dirname(path), name.replaceAll('\\', '/')));
    const missing = file.curation.userlists.flatMap((name, index): Diagnostic[] => {
      if (found[index] !== undefined) return [];
      const help = 'put it back, or delete this line; the path starts from the folder of this file';
      const message = `the userlist ${name} does not exist`;
      return [{ severity: 'error', code: 'unreadable-file', message, ...file.locations.userlists[index], help }];
    });
    if (!bytes && isBrokenLink(path)) {
      const [message, help] = ['this is a link to a file that is not there', 'put that back, or delete the link'];
      missing.push({ severity: 'error', code: 'unreadable-file', message, file: path, help });
    }
    return {
      file: missing.length > 0 ? { ...file, diagnostics: [...file.diagnostics, ...missing] } : file,
      bytes,
      userlists: [...new Set(found.filter((each) => each !== undefined))],
    };
  }
}
