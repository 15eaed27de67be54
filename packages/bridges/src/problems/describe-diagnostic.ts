import type { Diagnostic } from '@loadstone/model';

/** A diagnostic as one line of plain text, for a program that has no room for a frame. */
export function describeDiagnostic({ message, file, line, related = [], help }: Diagnostic): string {
  const place = file === undefined || message.includes(file) ? '' : ` (${file}${line ? `:${line}` : ''})`;
  const advice = help ? [`Help: ${help}`] : [];
  return [`${message}${place}`, ...related.map((note) => note.message), ...advice].join('. ');
}
