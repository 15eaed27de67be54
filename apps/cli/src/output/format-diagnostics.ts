import type { Diagnostic, RelatedNote } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import { CodeFrames } from './code-frame.js';
import type { Style } from './style.js';
import { place, plain, plainLines } from './text.js';

const MOST_NOTES = 50;
const COLOURS = { error: 'red', warning: 'yellow', info: 'cyan' } as const;

function noteText(note: RelatedNote): string {
  return `${plain(note.message)}${note.file === undefined ? '' : ` at ${place(note)}`}`;
}

function formatDiagnostic(diagnostic: Diagnostic, frames: CodeFrames, style: Style): string[] {
  const { severity, code, message, related = [], help } = diagnostic;
  const colour = style[COLOURS[severity]];
  // The metadata's own messages are prose, in which a line break is meant.
  const [headline, ...body] = code === 'message' ? plainLines(message) : [plain(message)];
  const details = [
    ...body,
    ...(diagnostic.file === undefined ? [] : [style.dim(place(diagnostic))]),
    ...frames.draw(diagnostic, colour, style),
    ...related.slice(0, MOST_NOTES).map((note) => `${style.bold('note:')} ${noteText(note)}`),
    ...(related.length > MOST_NOTES ? [`and ${related.length - MOST_NOTES} more notes, which --json lists`] : []),
    ...(help === undefined ? [] : [`${style.bold('help:')} ${plain(help.replace(/\s*\n\s*/g, ' '))}`]),
  ];
  return [
    `${style.bold(colour(`${severity}[${code}]`))}: ${headline}`,
    ...details.map((line) => `  ${line}`),
    ...(details.length > 0 ? [''] : []),
  ];
}

export function formatDiagnostics(
  diagnostics: readonly Diagnostic[],
  sources: ReadonlyMap<string, SourceFile['content']>,
  style: Style,
): string[] {
  const frames = new CodeFrames(sources);
  return diagnostics.flatMap((diagnostic) => formatDiagnostic(diagnostic, frames, style));
}

const percentEncode = (text: string, special: RegExp): string =>
  text.replace(special, (character) => encodeURIComponent(character));

/** A workflow command, which GitHub Actions shows on the line concerned. */
export function formatAnnotation({
  severity,
  code,
  message,
  file,
  line,
  column,
  related = [],
  help,
}: Diagnostic): string {
  const properties = Object.entries({ file, line, col: column, title: code })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${percentEncode(plain(String(value)), /[%:,]/g)}`);
  const body = [
    plain(message),
    ...related.slice(0, MOST_NOTES).map(noteText),
    ...(help === undefined ? [] : [`help: ${plain(help)}`]),
  ];
  return `::${severity === 'info' ? 'notice' : severity} ${properties.join(',')}::${percentEncode(body.join('\n'), /[%\n]/g)}`;
}
