import { defaultKeymap } from '@codemirror/commands';
import { yaml } from '@codemirror/lang-yaml';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic as Lint, lintGutter, lintKeymap } from '@codemirror/lint';
import { search, searchKeymap } from '@codemirror/search';
import type { Extension, Text } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { SourceLocation } from '@loadstone/model';
import type { Finding } from '../engine/analysis.js';
import { applyEdit } from '../state/edit-groups.js';
import { visible } from '../ui/text.js';
import { ROLE_LABELS, type Role } from '../workspace/workspace.js';

const COLOURS = HighlightStyle.define([
  { tag: tags.propertyName, color: 'var(--accent)' },
  { tag: tags.string, color: 'var(--user)' },
  { tag: tags.labelName, color: 'var(--warning)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
  { tag: [tags.punctuation, tags.separator, tags.bracket], color: 'var(--muted)' },
]);

/** Without CodeMirror's own history, since typing shares one with every other edit. */
export function extensionsFor(role: Role): Extension {
  return [
    lineNumbers(),
    lintGutter(),
    highlightActiveLine(),
    highlightSpecialChars(),
    search({ top: true }),
    keymap.of([...searchKeymap, ...lintKeymap, ...defaultKeymap]),
    role === 'plugins' ? [] : [yaml(), syntaxHighlighting(COLOURS)],
    role === 'userlist' ? placeholder('Your edits appear here. You can type, too.') : [],
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': `${ROLE_LABELS[role]} text` }),
  ];
}

export function spanOf(doc: Text, { line = 1, column = 1, length }: Partial<SourceLocation>): [number, number] {
  const { from, to } = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const start = Math.min(from + column - 1, to);
  return [start, length ? Math.min(start + length, doc.length) : to];
}

export function toLint(doc: Text, finding: Finding): Lint {
  const [from, to] = spanOf(doc, finding);
  const { severity, message, help, fixes = [] } = finding;
  const actions = fixes.map(({ label, edit }) => ({ name: visible(label), apply: () => void applyEdit(edit) }));
  return { from, to, severity, message: visible(help ? `${message} (${help})` : message), actions };
}
