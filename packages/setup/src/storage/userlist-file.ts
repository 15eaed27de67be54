import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { replaceFile } from '@loadstone/game';
import { type DecodedText, type Diagnostic, decodeText, encodeText } from '@loadstone/model';

const MOST_BACKUPS = 10;
const BACKUP_SUFFIX = /^\.\d{8}T\d{9}Z\.bak$/;

/** A userlist that is about to be edited. It need not exist yet. */
export class UserlistFile {
  readonly path: string;
  readonly text: string;
  readonly #bytes?: Uint8Array;
  readonly #format: DecodedText;

  constructor(path: string, bytes: Uint8Array | undefined) {
    this.path = path;
    this.#bytes = bytes;
    this.#format = decodeText(bytes ?? new Uint8Array());
    this.text = this.#format.text;
  }

  /** Replaces the file in its own encoding, after copying it to a dated backup beside it. */
  save(text: string): { backup?: string; diagnostics: Diagnostic[] } {
    const refuse = (message: string, help: string): { diagnostics: Diagnostic[] } => ({
      diagnostics: [{ severity: 'error', code: 'edit-refused', message, file: this.path, help }],
    });
    const bytes = encodeText(text, this.#format);
    const survivesSaving = Buffer.from(encodeText(this.text, this.#format) ?? []).equals(
      this.#bytes ?? new Uint8Array(),
    );
    if (!bytes || !survivesSaving)
      return refuse(
        `the file is saved as ${this.#format.encoding}, which cannot hold its new text`,
        'save it as UTF-8 first',
      );
    const now = existsSync(this.path) ? readFileSync(this.path) : undefined;
    if (this.#bytes ? !now?.equals(this.#bytes) : now)
      return refuse('the file changed since it was read', 'another program changed it; make the edit again');

    mkdirSync(dirname(this.path), { recursive: true });
    const backup = now && this.#backUp(now);
    replaceFile(this.path, bytes);
    return { backup, diagnostics: [] };
  }

  #backUp(bytes: Uint8Array): string {
    const [folder, name] = [dirname(this.path), basename(this.path)];
    const backup = `${this.path}.${new Date().toISOString().replace(/[-:.]/g, '')}.bak`;
    writeFileSync(backup, bytes, { flush: true });
    const backups = readdirSync(folder).filter(
      (other) => other.startsWith(name) && BACKUP_SUFFIX.test(other.slice(name.length)),
    );
    for (const old of backups.sort().slice(0, -MOST_BACKUPS)) rmSync(join(folder, old), { force: true });
    return backup;
  }
}
