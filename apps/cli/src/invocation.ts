import { type Diagnostic, hasErrors } from '@loadstone/model';
import type { Setup } from '@loadstone/setup';
import type { SourceFile } from '@loadstone/yaml';
import type { Host } from './host.js';
import { argumentsFor, asCommandLine, type InputOptions } from './input-options.js';
import { type Progress, withProgress } from './output/progress.js';
import type { Style } from './output/style.js';
import { wordRemedies } from './output/word-remedies.js';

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
  /** Whether `--all` was given. Unset for a command that has no such flag. */
  readonly listsAll?: boolean;
  /** The text names the files, so they are not listed again. */
  readonly showsFiles?: boolean;
  /** The JSON is meant to be passed on, so it must not name the user's folders. */
  readonly isShareable?: boolean;
  /** Exit with status 1 even without an error. */
  readonly fails?: boolean;
}

type Files = Record<string, string | readonly string[] | null>;

const identify = ({ code, message, file, line }: Diagnostic): string => [code, message, file, line].join('\n');

/** One run of one command: its options, and what it has read and found so far. */
export class Invocation {
  readonly host: Host;
  options: InputOptions = {};
  diagnostics: readonly Diagnostic[] = [];
  setup: Setup | undefined;
  readonly #newTexts = new Map<string, string>();
  /** The files that were used, by role. Those of the install are added by `allFiles`. */
  readonly files: Files = {};

  constructor(host: Host) {
    this.host = host;
  }

  /** By name, for code frames. */
  get sources(): Map<string, SourceFile['content']> {
    return new Map([...(this.setup?.sources ?? []), ...this.#newTexts]);
  }

  /** Makes code frames show a file as it is after an edit. */
  showText(name: string, text: string): void {
    this.#newTexts.set(name, text);
  }

  get hasErrors(): boolean {
    return hasErrors(this.diagnostics);
  }

  get allFiles(): Files {
    const install = this.setup?.lastInstall;
    if (!install) return this.files;
    const { gamePath, localPath = null, mo2Profile = null, listFiles } = install;
    return { ...this.files, gamePath, localPath, mo2Profile, loadOrder: listFiles };
  }

  /** Each answer repeats what opening the set-up found, and that is told once. */
  report(diagnostics: readonly Diagnostic[]): void {
    const inputs = asCommandLine(argumentsFor(this.options));
    const told = new Set(this.diagnostics.map(identify));
    const added = diagnostics.filter((diagnostic) => !told.has(identify(diagnostic)));
    this.diagnostics = this.diagnostics.concat(added.map((diagnostic) => wordRemedies(diagnostic, inputs)));
  }

  /** Runs a use case, with a line of progress if it takes long, and reports its diagnostics. */
  ask<T extends { readonly diagnostics: readonly Diagnostic[] }>(useCase: (progress: Progress) => T): T {
    const answer = withProgress(this.host, useCase);
    this.report(answer.diagnostics);
    return answer;
  }
}
