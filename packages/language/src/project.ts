import { combineLayers, type Layer, type LoadOrder, loadLayer, loadPrelude, type Metadata } from '@loadstone/core';
import { FileIndex } from './syntax/file-index.js';
import type { TextFile } from './text.js';

/** The files that belong together. Each has a name of its own. */
export interface ProjectFiles {
  readonly masterlist?: TextFile;
  /** With no masterlist, it is checked alone. */
  readonly prelude?: TextFile;
  /** Later ones win. */
  readonly userlists?: readonly TextFile[];
  /** The names of installed plugins, to be completed along with those in the files. */
  readonly installed?: readonly string[];
  /** Adds the diagnostics that need plugins. */
  readonly loadOrder?: LoadOrder;
  /** From before the last update. It tells which group took a removed one's place. */
  readonly oldMasterlist?: Layer;
}

/** What was last worked out for each file's name. */
interface Memory {
  readonly indexes: Map<string, { readonly content: string; readonly index: FileIndex }>;
  readonly layers: Map<string, { readonly inputs: readonly unknown[]; readonly layer: Layer }>;
}

/** Metadata files at one moment. It reads them only as far as a question needs. */
export class Project {
  readonly files: ProjectFiles;
  readonly #memory: Memory;
  #metadata: Metadata | undefined;

  /** Given an earlier project, it reads only what has changed since. The answers are the same. */
  constructor(files: ProjectFiles, earlier?: Project) {
    this.files = files;
    this.#memory = earlier ? earlier.#memory : { indexes: new Map(), layers: new Map() };
  }

  /** The prelude, the masterlist and the userlists, as far as there are any. */
  get texts(): TextFile[] {
    const { prelude, masterlist, userlists = [] } = this.files;
    return [prelude ?? [], masterlist ?? [], userlists].flat();
  }

  /** The files as `@loadstone/core` takes them. An entry with a syntax error is left out. */
  get metadata(): Metadata {
    const { masterlist, prelude, userlists = [] } = this.files;
    const alone = prelude && !masterlist ? this.#layer(prelude, ['alone'], () => loadPrelude(prelude)) : undefined;
    this.#metadata ??= combineLayers({
      masterlist: masterlist
        ? this.#layer(masterlist, [prelude?.name, prelude?.content], () => loadLayer(masterlist, { prelude }))
        : alone,
      userlists: userlists.map((file) => this.#layer(file, [], () => loadLayer(file))),
    });
    return this.#metadata;
  }

  /** Reads the files' names now, so that the first completion need not. */
  prepare(): void {
    for (const file of this.texts) this.indexOf(file);
  }

  /** @internal */
  indexOf(file: TextFile): FileIndex {
    const known = this.#memory.indexes.get(file.name);
    if (known?.content === file.content) return known.index;
    const index = new FileIndex(file, known?.index);
    this.#memory.indexes.set(file.name, { content: file.content, index });
    return index;
  }

  #layer({ name, content }: TextFile, more: readonly unknown[], load: () => Layer): Layer {
    const inputs = [content, more.length, ...more];
    const known = this.#memory.layers.get(name);
    if (known && inputs.every((input, index) => input === known.inputs[index])) return known.layer;
    const layer = load();
    this.#memory.layers.set(name, { inputs, layer });
    return layer;
  }
}
