import { defaultKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic as Lint, lintGutter, lintKeymap } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension, type Text } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { ProblemView } from '@loadstone/core/workbench';
import type { SourceLocation } from '@loadstone/model';
import { applyEdit } from '../state/edits.js';
import { roleOf } from '../state/selection.js';
import { visible } from '../ui/text.js';
import { ROLE_LABELS, type Role } from '../workspace/workspace.js';
import { assistanceFor } from './assistance.js';

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, color: 'var(--accent)' },
  { tag: tags.string, color: 'var(--user)' },
  { tag: tags.labelName, color: 'var(--warning)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: [tags.punctuation, tags.separator, tags.bracket], color: 'var(--muted)' },
]);

/** Without CodeMirror's own history, since typing shares one with every other edit. */
export function extensionsFor(role: Role, isReadOnly: boolean): Extension {
  return [
    EditorState.readOnly.of(isReadOnly),
    lineNumbers(),
    lintGutter(),
    highlightActiveLine(),
    highlightSpecialChars(),
    search({ top: true }),
    keymap.of([...searchKeymap, ...lintKeymap, ...defaultKeymap]),
    role === 'plugins' ? [] : [yaml(), syntaxHighlighting(COLOURS), assistanceFor(role)],
    role === 'userlist' ? placeholder('Your edits appear here. You can type, too.') : [],
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': `${ROLE_LABELS[role]} text`, tabindex: '0' }),
  ];
}

export function spanOf(doc: Text, { line = 1, column = 1, length }: Partial<SourceLocation>): [number, number] {
  const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const start = Math.min(from + column - 1, to);
  return [start, length ? Math.min(start + length, doc.length) : to];
}

/** Marks each place in the file that a problem names. */
export function toLints(doc: Text, role: Role, { diagnostics, fixes, missingGroup }: ProblemView): Lint[] {
  const actions = fixes.map(({ label, edit }) => ({
    name: visible(label),
    apply: () => void applyEdit(edit, 'userlist'),
  }));
  return diagnostics.flatMap((diagnostic) => {
    const { severity, message, help, related = [] } = diagnostic;
    const places = missingGroup === undefined ? [diagnostic] : related;
    return places
      .filter(({ file }) => roleOf(file) === role)
      .map((place) => {
        const [from, to] = spanOf(doc, place);
        return { from, to, severity, message: visible(help ? `${message} (${help})` : message), actions };
      });
  });
}
