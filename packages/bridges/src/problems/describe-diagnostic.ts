import type { Diagnostic } from '@loadstone/model';

/** A diagnostic as one line of plain text, for a program that has no room for a frame. */
export function describeDiagnostic({ message, file, line, related = [], help }: Diagnostic): string {
  const place = file === undefined || message.includes(file) ? '' : ` (${file}${line ? `:${line}` : ''})`;
  // After its first line, help lists commands for a terminal.
  const advice = help ? [`Help: ${help.split('\n')[0]}`] : [];
  return [`${message}${place}`, ...related.map((note) => note.message), ...advice].join('. ');
}
