import type { Diagnostic, RelatedNote } from '@loadstone/model';
import type { CodeFrames } from './code-frame.js';
import type { Style } from './style.js';
import { indented, place, plain, plainLines } from './text.js';

const MOST_NOTES = 50;
const COLOURS = { error: 'red', warning: 'yellow', info: 'cyan' } as const;

function noteText(note: RelatedNote): string {
  return `${plain(note.message)}${note.file === undefined ? '' : ` at ${place(note)}`}`;
}

export function formatHeadline(
  { severity, code }: Pick<Diagnostic, 'severity' | 'code'>,
  text: string,
  style: Style,
): string {
  return style.wrap(`${style.bold(style[COLOURS[severity]](`${severity}[${code}]`))}: ${text}`, 2);
}

/** Where it is, and the lines there if `frames` is given. */
export function formatPlace(diagnostic: Diagnostic, frames: CodeFrames | undefined, style: Style): string[] {
  if (diagnostic.file === undefined) return [];
  const frame = frames?.draw(diagnostic, style[COLOURS[diagnostic.severity]], style) ?? [];
  return indented([style.dim(place(diagnostic)), ...frame]);
}

export function formatHelp([first, ...rest]: readonly string[], style: Style): string[] {
  if (first === undefined) return [];
  // A command has to stay on one line to be copied.
  const further = indented(rest, 4).map((line) => (/^\s*loadstone /.test(line) ? line : style.wrap(line)));
  const label = `  ${style.bold('help:')} `;
  return [style.wrap(label + first.replace(/(?<=: )loadstone .*/, style.whole), 4), ...further];
}

/** One diagnostic on its own, as a compiler would print it. */
export function formatDiagnostic(diagnostic: Diagnostic, frames: CodeFrames | undefined, style: Style): string[] {
  const { code, message, related = [], help } = diagnostic;
  // A usage error's notes are choices, with flags to copy.
  const [notes, wrap] =
    code === 'usage' ? [related, (line: string): string => line] : [related.slice(0, MOST_NOTES), style.wrap];
  const details = [
    ...formatPlace(diagnostic, frames, style),
    ...notes.map((note) => wrap(`  ${style.bold('note:')} ${noteText(note)}`, 4)),
    ...(related.length > notes.length ? [`  and ${related.length - notes.length} more notes, which --json lists`] : []),
    ...formatHelp(help === undefined ? [] : plainLines(help).map((line) => line.trim()), style),
  ];
  return [formatHeadline(diagnostic, plain(message), style), ...details, ...(details.length > 0 ? [''] : [])];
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
