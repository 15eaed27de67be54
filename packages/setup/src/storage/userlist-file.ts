import { existsSync, readFileSync } from 'node:fs';
import { changeFiles, type FileEdit } from '@loadstone/game/internal';
import { type Diagnostic, decodeText, encodeText, type TextFormat } from '@loadstone/model';
import { backUpUserlist } from './userlist-backups.js';

/** What came of saving. */
export interface SavedText {
  /** The dated copy of the old text. Of several files, the first one's. */
  readonly backup?: string;
  /** Why nothing was saved. Empty if it was. */
  readonly diagnostics: Diagnostic[];
  /** Set if a file had changed since it was read, so that reading and planning again may succeed. */
  readonly isStale?: boolean;
  /** What to tell about a save that succeeded: that a file is read-only. */
  readonly notes?: readonly Diagnostic[];
}

/** A file's new text. */
export interface TextEdit {
  readonly file: UserlistFile;
  readonly text: string;
}

/** Texts in their files' encodings, ready to be written. */
export interface EncodedTexts {
  readonly edits: readonly (FileEdit & { readonly content: Uint8Array })[];
  /** One for each text that its file cannot hold. */
  readonly refusals: Diagnostic[];
  /** Tells the files that the edits are on disk. */
  readonly markAsSaved: () => void;
}

const refuse = (file: string | undefined, message: string, help: string): Diagnostic => ({
  severity: 'error',
  code: 'edit-refused',
  message,
  file,
  help,
});

/** A userlist, or another text file of the user's, as it was when it was read or last saved. It need not exist yet. */
export class UserlistFile {
  readonly path: string;
  /** Its encoding and byte order mark, which saving keeps. */
  readonly format: TextFormat;
  #bytes: Uint8Array | undefined;
  #text: string;
  #saved: { readonly backup?: string } | undefined;

  constructor(path: string, bytes: Uint8Array | undefined) {
    const { text, ...format } = decodeText(bytes ?? new Uint8Array());
    this.path = path;
    this.format = format;
    this.#bytes = bytes;
    this.#text = text;
  }

  get text(): string {
    return this.#text;
  }

  /** Whether another program has changed, made or removed the file since. */
  isStale(): boolean {
    if (!existsSync(this.path)) return this.#bytes !== undefined;
    return !this.#bytes || !readFileSync(this.path).equals(this.#bytes);
  }

  /** Keeps this text in a dated copy beside the file, whatever the file holds now, and gives the copy's path. */
  backUp(): string | undefined {
    return this.#bytes && backUpUserlist(this.path, this.#bytes);
  }

  /**
   * Replaces the file in its own encoding. Only the first save makes a dated backup beside it, so that a run of small
   * edits does not push out the text that they started from.
   */
  save(text: string): SavedText {
    return UserlistFile.saveAll([{ file: this, text }]);
  }

  /** Like `save`, for all of the files or none. */
  static saveAll(texts: readonly TextEdit[]): SavedText {
    const { edits, refusals, markAsSaved } = UserlistFile.encode(texts);
    if (refusals.length > 0) return { diagnostics: refusals };
    const { ok, diagnostics } = changeFiles(edits, () => {
      for (const { file } of texts) file.#saved ??= { backup: file.backUp() };
    });
    if (ok) {
      markAsSaved();
      const backup = texts.flatMap(({ file }) => file.#saved?.backup ?? [])[0];
      return { backup, diagnostics: [], ...(diagnostics.length > 0 && { notes: diagnostics }) };
    }
    if (diagnostics.some(({ code }) => code !== 'changed-since-read')) return { diagnostics };
    const message = 'another program changed the file since it was read';
    return { diagnostics: diagnostics.map(({ file }) => refuse(file, message, 'make the edit again')), isStale: true };
  }

  /** @internal For writing texts together with an order. */
  static encode(texts: readonly TextEdit[]): EncodedTexts {
    const edits: (TextEdit & { readonly content: Uint8Array })[] = [];
    const refusals: Diagnostic[] = [];
    for (const { file, text } of texts) {
      const content = encodeText(text, file.format);
      const survives = Buffer.from(encodeText(file.#text, file.format) ?? []).equals(file.#bytes ?? new Uint8Array());
      const message = `the file is saved as ${file.format.encoding}, which cannot hold its new text`;
      if (content && survives) edits.push({ file, text, content });
      else refusals.push(refuse(file.path, message, 'save it as UTF-8 first'));
    }
    return {
      edits: edits.map(({ file, content }) => ({ path: file.path, read: file.#bytes, content })),
      refusals,
      markAsSaved(): void {
        for (const { file, text, content } of edits) [file.#bytes, file.#text] = [content, text];
      },
    };
  }
}
