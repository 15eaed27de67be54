import type { Diagnostic } from '@loadstone/model';
import type { Connection, TextDocuments } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Ask } from './analyst-thread.js';
import { toDiagnostic } from './convert.js';
import { nameOf, type Workspace } from './workspace.js';

/** A large file's check waits for a pause in the typing, since a keystroke would make it useless. */
const LONGEST_WAIT_MS = 120;
const CHARACTERS_PER_MS = 8000;

interface Parts {
  readonly connection: Connection;
  readonly documents: TextDocuments<TextDocument>;
  readonly workspace: Workspace;
  readonly ask: Ask;
}

/** Keeps the open files' diagnostics up to date. It runs one check at a time, always on the newest text. */
export class Checker {
  readonly #parts: Parts;
  readonly #published = new Map<string, { readonly version: number; readonly diagnostics: readonly Diagnostic[] }>();
  /** URIs, the most urgent first. */
  #due = new Set<string>();
  #timer: NodeJS.Timeout | undefined;
  #isRunning = false;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Checks a document that has changed and those that rest on it, or all of them. */
  schedule(changed?: TextDocument): void {
    const { documents, workspace } = this.#parts;
    const isAffected = (uri: string): boolean => {
      const { prelude, masterlist, userlists = [] } = workspace.filesUnder(nameOf(uri));
      return !changed || [prelude, masterlist, ...userlists].some((file) => file?.name === nameOf(changed.uri));
    };
    this.#due = new Set([...(changed ? [changed.uri] : []), ...this.#due, ...documents.keys().filter(isAffected)]);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => {
        this.#timer = undefined;
        void this.#run();
      },
      Math.min(LONGEST_WAIT_MS, (changed?.getText().length ?? 0) / CHARACTERS_PER_MS),
    );
  }

  /** The others are checked again, since they now rest on what is on disk. */
  forget(uri: string): void {
    this.#published.delete(uri);
    void this.#parts.connection.sendDiagnostics({ uri, diagnostics: [] });
    this.schedule();
  }

  /** None if the document has changed since its last check, as their places would be wrong. */
  diagnosticsOf({ uri, version }: TextDocument): readonly Diagnostic[] {
    const published = this.#published.get(uri);
    return published?.version === version ? published.diagnostics : [];
  }

  async #run(): Promise<void> {
    if (this.#isRunning) return;
    this.#isRunning = true;
    for (let [uri] = this.#due; uri !== undefined && !this.#timer; [uri] = this.#due) {
      this.#due.delete(uri);
      await this.#check(uri).catch((error) => this.#parts.connection.console.error(`${uri}: ${error?.stack ?? error}`));
    }
    this.#isRunning = false;
  }

  async #check(uri: string): Promise<void> {
    const { connection, documents, workspace, ask } = this.#parts;
    const [name, version] = [nameOf(uri), documents.get(uri)?.version];
    if (version === undefined) return;
    const found = await ask('diagnose', workspace.filesUnder(name), name);
    if (documents.get(uri)?.version !== version) return;
    const own = found.filter(({ file = name }) => file === name);
    // An error in a file underneath explains errors here, and nothing else would show it.
    const underneath = found.find(({ severity, file = name }) => severity === 'error' && !workspace.isOpen(file));
    this.#published.set(uri, { version, diagnostics: own });
    const diagnostics = [...(underneath ? [underneath] : []), ...own].map((each) =>
      toDiagnostic(each, name, workspace),
    );
    await connection.sendDiagnostics({ uri, version, diagnostics });
  }
}
