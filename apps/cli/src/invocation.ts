import { type Diagnostic, hasErrors } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import type { Host } from './host.js';
import type { Style } from './output/style.js';

/** The options that every command shares. */
export interface InputOptions {
  readonly masterlist?: string;
  readonly prelude?: string;
  readonly userlist?: readonly string[];
  readonly plugins?: string;
  readonly game?: string;
  readonly gamePath?: string;
  readonly localPath?: string;
  readonly mo2Profile?: string;
  readonly cache?: boolean;
  readonly json?: boolean;
}

/** What a command produced. It has both forms, and only the one asked for is worked out. */
export interface Outcome {
  /** The keys that `--json` prints beside `diagnostics`. */
  readonly json?: () => object;
  /** Lines for standard output. */
  readonly text?: (style: Style) => readonly string[];
  /** Lines for standard error, after the result. */
  readonly remarks?: (style: Style) => readonly string[];
  /** The text is the diagnostics, so they are not printed again. */
  readonly showsDiagnostics?: boolean;
  /** The text names the files, so they are not listed again. */
  readonly showsFiles?: boolean;
  /** The JSON is meant to be passed on, so it must not name the user's folders. */
  readonly isShareable?: boolean;
  /** Exit with status 1 even without an error. */
  readonly fails?: boolean;
}

/** One run of one command: its options, and what it has read and found so far. */
export class Invocation {
  readonly host: Host;
  options: InputOptions = {};
  diagnostics: readonly Diagnostic[] = [];
  /** By name, for code frames. */
  readonly sources = new Map<string, SourceFile['content']>();
  /** The files that were used, by role. */
  readonly files: Record<string, string | readonly string[] | null> = {};

  constructor(host: Host) {
    this.host = host;
  }

  get hasErrors(): boolean {
    return hasErrors(this.diagnostics);
  }

  report(diagnostics: readonly Diagnostic[]): void {
    this.diagnostics = this.diagnostics.concat(diagnostics);
  }
}
