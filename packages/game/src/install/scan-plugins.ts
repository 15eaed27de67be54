import path from 'node:path';
import { type Diagnostic, foldName, type Game, unghost } from '@loadstone/model';
import { readBinary } from '../disk/binary-file.js';
import { modifiedTime } from '../disk/file-times.js';
import type { Folder, FolderEntry } from '../disk/folder.js';
import { isFolder } from '../disk/locate-path.js';
import {
  extensionOf,
  findKinds,
  HEADER_READ_AHEAD,
  hasPluginExtension,
  type PluginHeader,
  type PluginKinds,
  readPluginHeader,
} from '../formats/plugin-header.js';
import type { DataFolders } from './data-folders.js';

/** A valid plugin on disk. */
export interface PluginFile {
  /** Without `.ghost`. */
  readonly name: string;
  /** The folded name. */
  readonly key: string;
  /** As on disk. */
  readonly fileName: string;
  readonly path: string;
  readonly folder: Folder;
  readonly size: number;
  readonly modified: number;
  readonly header: PluginHeader;
  /** Its content, if reading the header took in all of it. */
  readonly copy: Uint8Array | undefined;
  readonly kinds: PluginKinds;
}

export interface Candidate {
  readonly entry: FolderEntry;
  readonly folder: Folder;
}

export interface PluginFiles {
  /** Everything named like a plugin, by key. */
  readonly candidates: ReadonlyMap<string, Candidate>;
  readonly valid: ReadonlyMap<string, PluginFile>;
}

export function isBlueprintMaster({ kinds }: PluginFile): boolean {
  return kinds.master && kinds.blueprint;
}

/** For each plugin name, the file that the game would take: from the first folder, and plain rather than ghosted. */
export function findCandidates(data: DataFolders, game: Game): Map<string, Candidate> {
  const candidates = new Map<string, Candidate>();
  for (const folder of data.all.toReversed()) {
    for (const [fileKey, entry] of folder.entries) {
      if (!hasPluginExtension(fileKey, game)) continue;
      const key = unghost(fileKey);
      if (key !== fileKey && folder.entries.has(key)) continue;
      if (folder === data.main || !game.extraPluginsOnlyReplace || candidates.has(key)) {
        candidates.set(key, { entry, folder });
      }
    }
  }
  return candidates;
}

export function readPluginFiles(
  candidates: ReadonlyMap<string, Candidate>,
  game: Game,
  diagnostics: Diagnostic[],
): PluginFiles {
  const valid = new Map<string, PluginFile>();
  for (const [key, { entry, folder }] of candidates) {
    const [file, rival] = entry.paths;
    if (rival && path.dirname(rival) === path.dirname(file)) {
      const message = `"${path.basename(rival)}" differs from "${entry.name}" only in letter case, and is left out`;
      const help = 'delete one of the two, as the game may load either';
      diagnostics.push({ severity: 'warning', code: 'duplicate-plugin', message, file: rival, help });
    }
    const read = readBinary(
      file,
      (open, stats) => ({ stats, header: readPluginHeader(open, game), copy: open.copyIfWhole() }),
      HEADER_READ_AHEAD,
    );
    if ('value' in read) {
      const { stats, header, copy } = read.value;
      valid.set(key, {
        name: unghost(entry.name),
        key,
        fileName: entry.name,
        path: file,
        folder,
        size: stats.size,
        modified: modifiedTime(stats),
        header,
        copy,
        kinds: findKinds(header, extensionOf(key), game),
      });
    } else if (!isFolder(file)) {
      const message = `"${entry.name}" is not a ${game.name} plugin, and is left out: ${read.error}`;
      const help = 'reinstall the mod that it came with, or remove the file';
      diagnostics.push({ severity: 'warning', code: 'invalid-plugin', message, file, help });
    }
  }
  return { candidates, valid };
}

export function findPlugin(files: PluginFiles, name: string): PluginFile | undefined {
  return files.valid.get(foldName(unghost(name)));
}
