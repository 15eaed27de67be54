import '../styles/assistance.css';
import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  type Completion as Option,
  pickedCompletion,
} from '@codemirror/autocomplete';
import type { EditorState, Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, type Tooltip } from '@codemirror/view';
import type { Completion, ProjectFiles, TextFile } from '@loadstone/language';
import { type Remote, wrap } from 'comlink';
import { currentWorkspace, useSite } from '../state/store.js';
import { renderMarkdown } from '../ui/render-markdown.js';
import { visible } from '../ui/text.js';
import type { Role } from '../workspace/workspace.js';
import type { LanguageCalls } from './language-worker.js';

let calls: Remote<LanguageCalls> | undefined;

/** It has a thread of its own, so that completion waits for no sort. */
function language(): Remote<LanguageCalls> {
  calls ??= wrap(new Worker(new URL('./language-worker.ts', import.meta.url), { type: 'module' }));
  return calls;
}

let known: { readonly list: unknown; readonly names?: readonly string[] } | undefined;

/** There is no order while the text is half typed, so the last one's names are kept. */
function installedNames(): readonly string[] | undefined {
  const [rows, list] = [useSite.getState().analysis?.rows, currentWorkspace().plugins];
  if (rows || known?.list !== list) known = { list, names: rows?.map(({ name }) => name) };
  return known?.names;
}

/** The editor's own text stands for its file, since its line ends, and so its offsets, may differ. */
function filesFor(role: Role, { doc }: EditorState): ProjectFiles {
  const file = (name: Role): TextFile | undefined => {
    const content = name === role ? doc.toString() : currentWorkspace()[name]?.text;
    return content === undefined ? undefined : { name, content };
  };
  return {
    masterlist: file('masterlist'),
    prelude: file('prelude'),
    userlists: role === 'userlist' ? [file(role) ?? []].flat() : [],
    installed: installedNames(),
  };
}

function toOption({ label, detail, start, end, text, cursor = text.length }: Completion, asked: EditorState): Option {
  return {
    label: visible(label),
    info: detail && visible(detail),
    apply(view, option): void {
      // More may have been typed since it was offered.
      const to = end + view.state.doc.length - asked.doc.length;
      view.dispatch({
        changes: { from: start, to: Math.max(start, to), insert: text },
        selection: { anchor: start + cursor },
        annotations: pickedCompletion.of(option),
        userEvent: 'input.complete',
      });
    },
  };
}

async function completeAt(role: Role, context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  // A list that opened by itself after a space or a whole name would take the Enter that is meant for a new line.
  if (!explicit && !context.matchBefore(/[\p{L}\p{N}*]/u)) return null;
  const found = await language().complete(filesFor(role, state), { file: role, offset: pos });
  const isWhole = found.some(({ kind, label, start }) => kind !== 'key' && state.sliceDoc(start, pos) === label);
  if (found[0] === undefined || (isWhole && !explicit)) return null;
  return { from: found[0].start, filter: false, options: found.map((each) => toOption(each, state)) };
}

async function hoverAt(role: Role, { state }: EditorView, offset: number): Promise<Tooltip | null> {
  const found = await language().hover(filesFor(role, state), { file: role, offset });
  if (!found) return null;
  const dom = document.createElement('div');
  dom.className = 'markdown editor-hover';
  dom.innerHTML = renderMarkdown(found.markdown);
  return { pos: found.start, end: found.end, create: () => ({ dom }) };
}

/** Completion and hover for a metadata file, from the code that serves other editors. */
export function assistanceFor(role: Role): Extension {
  return [
    autocompletion({ override: [(context) => completeAt(role, context)], icons: false }),
    hoverTooltip((view, offset) => hoverAt(role, view, offset), { hideOnChange: true }),
    EditorView.domEventObservers({ focus: (_, { state }) => void language().prepare(filesFor(role, state)) }),
  ];
}
