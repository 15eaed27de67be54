import { readFileSync, statSync } from 'node:fs';
import { basename, isAbsolute, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ProjectFiles, TextFile } from '@loadstone/language';
import { decodeText, LIMITS } from '@loadstone/model';
import type { MetadataPaths } from '@loadstone/setup';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** From a masterlist's path: in its repository, beside a clone of the prelude's, and in LOOT's own folder. */
const PRELUDE_PLACES = ['../prelude.yaml', '../../prelude/prelude.yaml', '../../../prelude/prelude.yaml'];

/** Editors differ in the case of a drive's letter. */
function normalise(path: string): string {
  return resolve(path).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
}

/** A document's path, or its URI if it is no file. */
export function nameOf(uri: string): string {
  try {
    return normalise(fileURLToPath(uri));
  } catch {
    return uri;
  }
}

/** The files that an editor has open, and those on disk that go with them. */
export class Workspace {
  readonly #openDocuments: () => readonly TextDocument[];
  readonly #given: MetadataPaths;
  readonly #onDisk = new Map<string, { readonly stamp: string; readonly document: TextDocument }>();

  constructor(openDocuments: () => readonly TextDocument[], { masterlist, prelude, userlists }: MetadataPaths) {
    this.#openDocuments = openDocuments;
    this.#given = {
      masterlist: masterlist && normalise(masterlist),
      prelude: prelude && normalise(prelude),
      userlists: userlists.map(normalise),
    };
  }

  isOpen(name: string): boolean {
    return this.#openDocuments().some(({ uri }) => nameOf(uri) === name);
  }

  /** As the editor has it, or else as it is on disk now. */
  document(name: string): TextDocument | undefined {
    return this.#openDocuments().find(({ uri }) => nameOf(uri) === name) ?? this.#read(name);
  }

  /** The file in its role, with the files that it rests on. */
  filesUnder(name: string): ProjectFiles {
    const given = this.#given;
    const role = given.userlists.includes(name) ? 'userlist' : basename(name).toLowerCase();
    if (name === given.masterlist || role === 'masterlist.yaml') return this.#withPrelude(name);
    if (name === given.prelude || role === 'prelude.yaml') return { prelude: this.#text(name) };
    const earlier = given.userlists.slice(0, Math.max(0, given.userlists.indexOf(name)));
    const userlists = [...earlier, name].flatMap((each) => this.#text(each) ?? []);
    return { ...this.#withPrelude(given.masterlist ?? join(name, '../masterlist.yaml')), userlists };
  }

  /** The same, with the files that rest on it, as far as they are open or beside it. */
  filesAround(name: string): ProjectFiles {
    const own = this.filesUnder(name);
    const { masterlist: given = [], userlists: givenUserlists } = this.#given;
    const others = [this.#openDocuments().map(({ uri }) => nameOf(uri)), givenUserlists].flat();
    const beside = ['masterlist.yaml', 'userlist.yaml'].map((file) => join(name, '..', file));
    const above = [...new Set([given, beside, others].flat())].map((other) => this.filesUnder(other));
    const masterlist =
      own.masterlist ?? above.find((files) => files.masterlist && files.prelude?.name === name)?.masterlist;
    const userlists = above.flatMap(
      (files) => (masterlist && files.masterlist?.name === masterlist.name && files.userlists) || [],
    );
    const distinct = new Map([...(own.userlists ?? []), ...userlists].map((file) => [file.name, file]));
    return { ...own, masterlist, userlists: [...distinct.values()] };
  }

  #withPrelude(name: string): ProjectFiles {
    const masterlist = this.#text(name);
    const { prelude } = this.#given;
    const places = prelude === undefined ? PRELUDE_PLACES.map((place) => join(name, place)) : [prelude];
    return masterlist ? { masterlist, prelude: this.#text(places.find((place) => this.document(place))) } : {};
  }

  #text(name: string | undefined): TextFile | undefined {
    const content = name === undefined ? undefined : this.document(name)?.getText();
    return name === undefined || content === undefined ? undefined : { name, content };
  }

  #read(path: string): TextDocument | undefined {
    try {
      const stats = isAbsolute(path) ? statSync(path, { throwIfNoEntry: false }) : undefined;
      if (!stats?.isFile() || stats.size > LIMITS.metadataBytes) return undefined;
      const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
      const known = this.#onDisk.get(path);
      if (known?.stamp === stamp) return known.document;
      const document = TextDocument.create(pathToFileURL(path).href, 'yaml', 0, decodeText(readFileSync(path)).text);
      this.#onDisk.set(path, { stamp, document });
      return document;
    } catch {
      // A neighbour that cannot be read is as good as absent.
      return undefined;
    }
  }
}
