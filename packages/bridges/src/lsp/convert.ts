import { basename } from 'node:path';
import type { Completion, FileEdits, OutlineItem, Span } from '@loadstone/language';
import type { Diagnostic, SourceLocation } from '@loadstone/model';
import * as lsp from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Workspace } from './workspace.js';

const SEVERITIES = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  info: lsp.DiagnosticSeverity.Information,
};

const COMPLETION_KINDS: Record<Completion['kind'], lsp.CompletionItemKind> = {
  key: lsp.CompletionItemKind.Property,
  group: lsp.CompletionItemKind.Module,
  plugin: lsp.CompletionItemKind.File,
  tag: lsp.CompletionItemKind.EnumMember,
  anchor: lsp.CompletionItemKind.Reference,
  function: lsp.CompletionItemKind.Function,
  value: lsp.CompletionItemKind.Keyword,
};

const SYMBOL_KINDS: Record<OutlineItem['kind'], lsp.SymbolKind> = {
  section: lsp.SymbolKind.Namespace,
  group: lsp.SymbolKind.Module,
  plugin: lsp.SymbolKind.File,
  anchor: lsp.SymbolKind.Constant,
};

export function toRange(document: TextDocument, { start, end }: Span): lsp.Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function rangeAt({ line = 1, column = 1, length = 1 }: Partial<SourceLocation>): lsp.Range {
  return lsp.Range.create(line - 1, column - 1, line - 1, column - 1 + length);
}

/** A diagnostic of another file is shown at the top of `shownIn`, and leads to its own place. */
export function toDiagnostic(diagnostic: Diagnostic, shownIn: string, workspace: Workspace): lsp.Diagnostic {
  const { severity, code, message, help, file = shownIn, related = [] } = diagnostic;
  const isElsewhere = file !== shownIn;
  const notes = isElsewhere ? [diagnostic, ...related] : related;
  const lines = [
    isElsewhere ? `${basename(file)}:${diagnostic.line ?? 1}: ${message}` : message,
    ...notes.flatMap((note) => (note.file === undefined ? `note: ${note.message}` : [])),
    ...(help === undefined ? [] : [`help: ${help}`]),
  ];
  return {
    source: 'loadstone',
    severity: SEVERITIES[severity],
    code,
    message: lines.join('\n'),
    range: rangeAt(isElsewhere ? {} : diagnostic),
    relatedInformation: notes.flatMap((note) => {
      const uri = note.file && workspace.document(note.file)?.uri;
      return uri ? { message: note.message, location: { uri, range: rangeAt(note) } } : [];
    }),
    ...(code === 'unused-anchor' && { tags: [lsp.DiagnosticTag.Unnecessary] }),
  };
}

export function toCompletionItems(
  document: TextDocument,
  completions: readonly Completion[],
  takesSnippets: boolean,
): lsp.CompletionItem[] {
  const literal = (text: string): string => text.replace(/[$}\\]/g, '\\$&');
  return completions.map((completion, rank) => {
    const { label, kind, detail, text, cursor } = completion;
    const isSnippet = takesSnippets && cursor !== undefined;
    const newText = isSnippet ? `${literal(text.slice(0, cursor))}$1${literal(text.slice(cursor))}` : text;
    return {
      label,
      kind: COMPLETION_KINDS[kind],
      detail,
      sortText: String(rank).padStart(4, '0'),
      // The editor filters by all that the edit replaces, which includes the sign of a Bash Tag.
      filterText: kind === 'tag' ? text : label,
      textEdit: { range: toRange(document, completion), newText },
      ...(isSnippet && { insertTextFormat: lsp.InsertTextFormat.Snippet }),
    };
  });
}

export function toSymbol(document: TextDocument, item: OutlineItem): lsp.DocumentSymbol {
  return {
    name: item.name,
    kind: SYMBOL_KINDS[item.kind],
    range: toRange(document, item),
    selectionRange: toRange(document, item.nameSpan),
    children: item.children.map((child) => toSymbol(document, child)),
  };
}

export function toWorkspaceEdit(document: TextDocument, { edits }: FileEdits): lsp.WorkspaceEdit {
  return { changes: { [document.uri]: edits.map((edit) => ({ range: toRange(document, edit), newText: edit.text })) } };
}
