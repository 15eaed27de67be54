import path from 'node:path';
import { foldName, type Game, unghost } from '@loadstone/model';
import { type FileCache, type KnownFile, UNCACHED } from '../../cache/file-cache.js';
import { type BinaryFile, type ReadFailure, readBinary } from '../../disk/binary-file.js';
import { findInAnyCodePage } from '../../disk/code-pages.js';
import { modifiedTime } from '../../disk/file-times.js';
import type { Folder, FolderEntry } from '../../disk/folder.js';
import { isFolder } from '../../disk/locate-path.js';
import type { TextFiles } from '../../disk/text-files.js';
import {
  emptyHeader,
  extensionOf,
  findKinds,
  HEADER_READ_AHEAD,
  hasPluginExtension,
  type PluginHeader,
  type PluginKinds,
  readPluginHeader,
} from '../../formats/plugin-header.js';
import type { DataFolders } from './data-folders.js';
import type { Layout } from './layout.js';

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
  /** What the cache holds for it. */
  readonly known: KnownFile;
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

function reportRival({ name, paths: [file, rival] }: FolderEntry, texts: TextFiles): void {
  if (!rival || path.dirname(rival) !== path.dirname(file)) return;
  const message = `"${path.basename(rival)}" differs from "${name}" only in letter case, and is left out`;
  const help = 'delete one of the two, as the game may load either';
  const plugin = unghost(name);
  texts.diagnostics.push({
    severity: 'warning',
    code: 'duplicate-plugin',
    meaning: 'case-twins',
    message,
    file: rival,
    plugin,
    help,
  });
}

function reportLeftOut({ name, paths: [file] }: FolderEntry, failure: ReadFailure, game: Game, texts: TextFiles): void {
  if (isFolder(file)) return;
  const found = { severity: 'warning', file, plugin: unghost(name) } as const;
  if (failure.unreadable) {
    const message = `"${name}" is left out: ${failure.error}`;
    const help = 'close the game and any program that edits plugins, and try again';
    texts.reportGap({ ...found, code: 'unreadable-file', message, help });
  } else {
    const message = `"${name}" is not a ${game.name} plugin, and is left out: ${failure.error}`;
    const help = 'reinstall the mod that it came with, or remove the file';
    texts.diagnostics.push({ ...found, code: 'invalid-plugin', message, help });
  }
}

/** A header names its masters in the code page of whoever saved it, which only the names on disk can tell. */
function createMasterNamer(
  candidates: ReadonlyMap<string, Candidate>,
  codePage: number | undefined,
): (name: string) => string {
  const ifInstalled = (name: string): string | undefined => (candidates.has(foldName(name)) ? name : undefined);
  const known = new Map<string, string>();
  return (name) => {
    let spelt = known.get(name);
    if (spelt === undefined) {
      spelt = findInAnyCodePage(name, codePage, ifInstalled) ?? name;
      known.set(name, spelt);
    }
    return spelt;
  };
}

function readHeader(file: BinaryFile, game: Game, known: KnownFile): PluginHeader {
  if (known.facts.header) return known.facts.header;
  const header = readPluginHeader(file, game);
  // The cache stores JSON, which would alter the others.
  if (Number.isFinite(header.version ?? 0) && !Object.is(header.version, -0)) known.learn({ header });
  return header;
}

export function readPluginFiles(
  candidates: ReadonlyMap<string, Candidate>,
  { game, codePage }: Layout,
  texts: TextFiles,
  cache: FileCache | undefined,
): PluginFiles {
  const valid = new Map<string, PluginFile>();
  const nameMaster = createMasterNamer(candidates, codePage);
  for (const [key, { entry, folder }] of candidates) {
    if (entry.paths.length > 1) reportRival(entry, texts);
    const file = entry.paths[0];
    const extension = extensionOf(key);
    const read = readBinary(
      file,
      (open, stats): PluginFile => {
        const isText = extension === game.scriptListExtension;
        const known = cache?.look(file, stats) ?? UNCACHED;
        const stored = isText ? emptyHeader(stats.size) : readHeader(open, game, known);
        const header = { ...stored, masters: stored.masters.map(nameMaster) };
        return {
          name: unghost(entry.name),
          key,
          fileName: entry.name,
          path: file,
          folder,
          size: stats.size,
          modified: modifiedTime(stats),
          header,
          copy: open.copyIfWhole(),
          kinds: findKinds(header, extension, game),
          known,
        };
      },
      HEADER_READ_AHEAD,
    );
    if ('value' in read) valid.set(key, read.value);
    else reportLeftOut(entry, read, game, texts);
  }
  return { candidates, valid };
}

export function findPlugin(files: PluginFiles, name: string): PluginFile | undefined {
  return files.valid.get(foldName(unghost(name)));
}
