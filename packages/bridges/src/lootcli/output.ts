import { type Diagnostic, escapeMarkdown } from '@loadstone/model';
import { describeDiagnostic } from '../problems/describe-diagnostic.js';

const LEVELS = ['trace', 'debug', 'info', 'warning', 'error'] as const;
const STEPS = { find: 1, download: 2, lists: 3, plugins: 4, sort: 5, write: 6, report: 7, done: 8 } as const;

/** Mod Organizer 2 takes 50,000 bytes at a time, and reads only once more when the program has ended. */
const MOST_DIAGNOSTICS = 20;
const LONGEST_MESSAGE = 2000;

export type Level = (typeof LEVELS)[number];

/** Mod Organizer 2 hangs on a line of any other form than `[tag] text`. Nothing else can come out of this. */
export class LootcliOutput {
  readonly #write: (line: string) => void;
  readonly #threshold: number;

  /** A `level` that is not one of the five means `info`. */
  constructor(write: (line: string) => void, level?: string) {
    this.#write = write;
    this.#threshold = LEVELS.indexOf(LEVELS.find((known) => known === level) ?? 'info');
  }

  progress(step: keyof typeof STEPS): void {
    this.#write(`[progress] ${STEPS[step]}\n`);
  }

  /** `text` is plain. Warnings and errors are shown as Markdown, so there it is escaped. */
  log(level: Level, text: string): void {
    if (LEVELS.indexOf(level) < this.#threshold) return;
    const flat = text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim() || '(no message)';
    const short = flat.length > LONGEST_MESSAGE ? `${flat.slice(0, LONGEST_MESSAGE)}...` : flat;
    this.#write(`[${level}] ${level === 'warning' || level === 'error' ? escapeMarkdown(short) : short}\n`);
  }

  /** Logs each at `level`, or else at its own severity. */
  diagnose(diagnostics: readonly Diagnostic[], level?: Level): void {
    for (const diagnostic of diagnostics.slice(0, MOST_DIAGNOSTICS)) {
      this.log(level ?? diagnostic.severity, describeDiagnostic(diagnostic));
    }
    const more = diagnostics.length - MOST_DIAGNOSTICS;
    if (more > 0) this.log(level ?? 'warning', `and ${more} more`);
  }
}
