import {
  complete,
  type FileEdits,
  type FileSpan,
  findDefinitions,
  findReferences,
  groupAt,
  outline,
  type Place,
  Project,
  type ProjectFiles,
} from '@loadstone/language';
import { openSetup, type SetupOptions } from '@loadstone/setup';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { connectAnalyst, type StartThread } from './analyst-thread.js';
import { Checker } from './checker.js';
import { rangeAt, toCompletionItems, toDiagnostic, toRange, toSymbol, toWorkspaceEdit } from './convert.js';
import { nameOf, Workspace } from './workspace.js';

/** The streams that an editor talks over, and the inputs that its files are read with. */
export interface LanguageServerOptions {
  readonly input: NodeJS.ReadableStream;
  readonly output: NodeJS.WritableStream;
  /** The metadata and the plugins, as plain data. Files that it does not name get their roles from their names. */
  readonly setup?: SetupOptions;
  /** Without it, completion waits while a large file is being checked. */
  readonly startThread?: StartThread;
}

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: lsp.TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: ['*', '"', "'"] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentSymbolProvider: true,
  renameProvider: { prepareProvider: true },
  codeActionProvider: { codeActionKinds: [lsp.CodeActionKind.QuickFix] },
};

/** A selection may span a whole file, and each fix is an edit tried in full. */
const MOST_MENDED = 10;

/** Speaks the Language Server Protocol. It ends the process when the editor says so, or closes the input. */
export async function serveLanguage({ input, output, setup, startThread }: LanguageServerOptions): Promise<void> {
  const options = { findGame: false, ...setup };
  const ask = connectAnalyst(options, startThread);
  const opened = await openSetup(options);
  const connection = lsp.createConnection(input, output);
  const documents = new lsp.TextDocuments(TextDocument);
  const workspace = new Workspace(() => documents.all(), opened.ok ? opened.setup.paths : { userlists: [] });
  const checker = new Checker({ connection, documents, workspace, ask });
  let client: lsp.ClientCapabilities = {};
  let installed: readonly string[] = [];
  let last: Project | undefined;

  const open = (files: ProjectFiles): Project => {
    last = new Project({ ...files, installed }, last);
    return last;
  };
  /** Handles a request about a place in an open document. */
  const at =
    <Params extends lsp.TextDocumentPositionParams, Result>(
      answer: (place: Place, document: TextDocument, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const document = documents.get(params.textDocument.uri);
      if (!document) return null;
      return answer({ file: nameOf(document.uri), offset: document.offsetAt(params.position) }, document, params);
    };
  const toLocations = (spans: readonly FileSpan[]): lsp.Location[] =>
    spans.flatMap((span) => {
      const document = workspace.document(span.file);
      return document ? { uri: document.uri, range: toRange(document, span) } : [];
    });
  /** Edits are worked out elsewhere, and would spoil a text that has changed meanwhile. */
  const editing = ({ uri, version }: TextDocument): ((edits: FileEdits) => lsp.WorkspaceEdit) => {
    return (edits) => {
      const document = workspace.document(edits.file);
      if (document && documents.get(uri)?.version === version) return toWorkspaceEdit(document, edits);
      throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, 'the file has changed');
    };
  };

  connection.onInitialize(({ capabilities }) => {
    client = capabilities;
    return { capabilities: CAPABILITIES, serverInfo: { name: 'loadstone' } };
  });
  connection.onInitialized(async () => {
    if (client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [{ globPattern: '**/{masterlist,prelude}.yaml' }];
      connection.client.register(lsp.DidChangeWatchedFilesNotification.type, { watchers }).catch(() => {});
    }
    const { names, faults } = await ask('readPlugins');
    installed = names;
    const [fault] = opened.ok ? faults : opened.diagnostics.map(({ message }) => message);
    if (fault)
      void connection.sendNotification(lsp.ShowMessageNotification.type, {
        type: lsp.MessageType.Warning,
        message: fault,
      });
    if (names.length > 0) checker.schedule();
  });
  connection.onDidChangeWatchedFiles(() => checker.schedule());
  documents.onDidChangeContent(({ document }) => checker.schedule(document));
  documents.onDidClose(({ document }) => checker.forget(document.uri));
  documents.onDidOpen(({ document }) => {
    // The first reading of a masterlist's names is the only slow one, so it is done before anything is typed.
    const project = open(workspace.filesUnder(nameOf(document.uri)));
    setTimeout(() => project.prepare(), 150);
  });

  connection.onCompletion(
    at((place, document) => {
      const completions = complete(open(workspace.filesUnder(place.file)), place);
      const takesSnippets = client.textDocument?.completion?.completionItem?.snippetSupport === true;
      return { isIncomplete: true, items: toCompletionItems(document, completions, takesSnippets) };
    }),
  );
  connection.onHover(
    at(async (place, document) => {
      const found = await ask('hover', { ...workspace.filesUnder(place.file), installed }, place);
      return found
        ? { contents: { kind: lsp.MarkupKind.Markdown, value: found.markdown }, range: toRange(document, found) }
        : null;
    }),
  );
  connection.onDefinition(at((place) => toLocations(findDefinitions(open(workspace.filesAround(place.file)), place))));
  connection.onReferences(
    at((place, _, { context }: lsp.ReferenceParams) => {
      const references = findReferences(open(workspace.filesAround(place.file)), place);
      return toLocations(references.filter(({ isDefinition }) => context.includeDeclaration || !isDefinition));
    }),
  );
  connection.onDocumentSymbol(({ textDocument: { uri } }) => {
    const [document, name] = [documents.get(uri), nameOf(uri)];
    return document ? outline(open(workspace.filesUnder(name)), name).map((item) => toSymbol(document, item)) : null;
  });
  connection.onPrepareRename(
    at((place, document) => {
      const group = groupAt(open(workspace.filesUnder(place.file)), place);
      return group ? { range: toRange(document, group), placeholder: group.name } : null;
    }),
  );
  connection.onRenameRequest(
    at(async (place, document, { newName }: lsp.RenameParams) => {
      const toEdit = editing(document);
      const result = await ask('renameGroup', workspace.filesUnder(place.file), place, newName);
      if (!result.ok) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, result.message);
      return toEdit(result);
    }),
  );
  connection.onCodeAction(async ({ textDocument: { uri }, range }) => {
    const [document, name] = [documents.get(uri), nameOf(uri)];
    if (!document) return null;
    const toEdit = editing(document);
    const mendable = checker.diagnosticsOf(document).filter((diagnostic) => {
      const { line } = rangeAt(diagnostic).start;
      return diagnostic.remedies && range.start.line <= line && line <= range.end.line;
    });
    const actions = mendable.slice(0, MOST_MENDED).map(async (diagnostic) =>
      (await ask('quickFixes', workspace.filesUnder(name), diagnostic)).map((fix, rank) => ({
        title: fix.title,
        kind: lsp.CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(diagnostic, name, workspace)],
        isPreferred: rank === 0,
        edit: toEdit(fix),
      })),
    );
    return (await Promise.all(actions)).flat();
  });

  documents.listen(connection);
  connection.listen();
}
