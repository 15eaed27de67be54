import type { OutputStream } from '../host.js';
import type { Invocation, Outcome } from '../invocation.js';
import { formatDiagnostics } from './format-diagnostics.js';
import { formatFiles } from './format-files.js';
import { styleFor } from './style.js';
import { UNPRINTABLE, unicodeEscape } from './text.js';
import { withoutFolders } from './without-folders.js';

const MOST_DIAGNOSTICS = 100;

/** `JSON.stringify` lets through some characters that a terminal would act on. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(UNPRINTABLE, unicodeEscape);
}

function print(stream: OutputStream, lines: readonly string[] = []): void {
  if (lines.length > 0) stream.write(`${lines.join('\n')}\n`);
}

export function printOutcome(
  { host, options, setup, diagnostics, sources, files }: Invocation,
  outcome: Outcome,
): void {
  if (options.json) {
    const findings = outcome.isShareable ? { diagnostics: withoutFolders(diagnostics, files) } : { files, diagnostics };
    print(host.stdout, [toJson({ ...outcome.json?.(), ...findings })]);
    return;
  }
  const errorStyle = styleFor(host.stderr, host);
  if (!outcome.showsDiagnostics) {
    const hidden = diagnostics.length - MOST_DIAGNOSTICS;
    // When some must go, the errors stay.
    const ranked =
      hidden > 0
        ? diagnostics.toSorted((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'))
        : diagnostics;
    print(host.stderr, formatDiagnostics(ranked.slice(0, MOST_DIAGNOSTICS), sources, errorStyle));
    if (hidden > 0) print(host.stderr, [`and ${hidden} more, which --json lists`]);
  }
  // With a game, some files may have been found rather than named.
  if (setup?.game && !outcome.showsFiles) print(host.stderr, formatFiles(files, errorStyle));
  print(host.stdout, outcome.text?.(styleFor(host.stdout, host)));
  print(host.stderr, outcome.remarks?.(errorStyle));
}
