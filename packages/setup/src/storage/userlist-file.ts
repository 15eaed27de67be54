import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { replaceFile } from '@loadstone/game';
import { type Diagnostic, decodeText, encodeText, type TextFormat } from '@loadstone/model';

const MOST_BACKUPS = 10;
const BACKUP_SUFFIX = /^\.\d{8}T\d{9}Z\.bak$/;

/** Copies a userlist to a dated file beside it, whose path it gives, and keeps only the last few such copies. */
export function backUpUserlist(path: string, bytes: Uint8Array = readFileSync(path)): string {
  const [folder, name] = [dirname(path), basename(path)];
  const backups = readdirSync(folder)
    .filter((other) => other.startsWith(name) && BACKUP_SUFFIX.test(other.slice(name.length)))
    .sort()
    .map((other) => join(folder, other));
  // Asking twice must not push an older text out.
  const newest = backups.at(-1);
  if (newest && readFileSync(newest).equals(bytes)) return newest;
  const datedAt = (time: number): string => `${path}.${new Date(time).toISOString().replace(/[-:.]/g, '')}.bak`;
  let time = Date.now();
  while (existsSync(datedAt(time))) time++;
  writeFileSync(datedAt(time), bytes, { flush: true });
  for (const old of backups.slice(0, 1 - MOST_BACKUPS)) rmSync(old, { force: true });
  return datedAt(time);
}

/** A userlist as it was when it was read or last saved. It need not exist yet. */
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

  /**
   * Replaces the file in its own encoding. Only the first save makes a dated backup beside it, so that a run of small
   * edits does not push out the text that they started from.
   */
  save(text: string): { backup?: string; diagnostics: Diagnostic[] } {
    const refuse = (message: string, help: string): { diagnostics: Diagnostic[] } => ({
      diagnostics: [{ severity: 'error', code: 'edit-refused', message, file: this.path, help }],
    });
    const bytes = encodeText(text, this.format);
    const survivesSaving = Buffer.from(encodeText(this.#text, this.format) ?? []).equals(
      this.#bytes ?? new Uint8Array(),
    );
    if (!bytes || !survivesSaving)
      return refuse(
        `the file is saved as ${this.format.encoding}, which cannot hold its new text`,
        'save it as UTF-8 first',
      );
    if (this.isStale()) return refuse('another program changed the file since it was read', 'make the edit again');

    mkdirSync(dirname(this.path), { recursive: true });
    this.#saved ??= { backup: this.#bytes && backUpUserlist(this.path, this.#bytes) };
    replaceFile(this.path, bytes);
    this.#bytes = bytes;
    this.#text = text;
    return { ...this.#saved, diagnostics: [] };
  }
}
