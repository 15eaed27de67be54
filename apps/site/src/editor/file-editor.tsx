import { setDiagnostics } from '@codemirror/lint';
import { Transaction } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import { type ReactNode, useEffect, useRef } from 'react';
import { typeText } from '../state/changes.js';
import { isReviewed } from '../state/problems.js';
import { roleOf } from '../state/selection.js';
import { currentWorkspace, isAnalysed, type SiteState, useSite } from '../state/store.js';
import type { Role } from '../workspace/workspace.js';
import { extensionsFor, spanOf, toLints } from './extensions.js';
import { applyChanges, changeBetween, changesBetween, normalise, type TextChange } from './line-ends.js';

function showFindings(view: EditorView, role: Role, state: SiteState): void {
  // The places in an older analysis refer to older text. The marks already there move with the typing.
  if (!isAnalysed(state)) return;
  const problems = (isReviewed(state) ? state.review : state.analysis)?.problems ?? [];
  const lints = problems.flatMap((problem) => toLints(view.state.doc, role, problem));
  view.dispatch(setDiagnostics(view.state, lints));
}

function showPlace(view: EditorView, role: Role, { revealed }: SiteState): void {
  if (!revealed || roleOf(revealed.file) !== role) return;
  const [anchor, head] = spanOf(view.state.doc, revealed);
  view.dispatch({ selection: { anchor, head }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
}

/** The caret keeps its place, since the user may be about to type. */
function showOutsideText(view: EditorView, text: string): void {
  const changes = changesBetween(view.state.doc.toString(), normalise(text));
  const { head } = view.state.selection.main;
  view.dispatch({ changes, annotations: Transaction.remote.of(true) });
  // Where its line has gone, any other place would be the wrong one for the next key.
  if (changes.some(({ from, to }) => from < head && head < to)) view.contentDOM.blur();
}

/** Goes to what an edit or an undo changed. */
function showText(view: EditorView, text: string): void {
  const change = changeBetween(view.state.doc.toString(), normalise(text));
  const isAnotherFile = change.insert.length > text.length / 2;
  const anchor = isAnotherFile ? 0 : change.from + change.insert.trimEnd().length;
  view.dispatch({
    changes: change,
    selection: { anchor },
    effects: EditorView.scrollIntoView(anchor, { yMargin: 40 }),
    annotations: Transaction.remote.of(true),
  });
}

/** Keeps an editor and the workspace's file in step. Returns a function that takes the editor down. */
function mountEditor(parent: HTMLElement, role: Role, isReadOnly: boolean): () => void {
  let text = currentWorkspace()[role]?.text ?? '';
  const onUpdate = ({ docChanged, changes, transactions }: ViewUpdate): void => {
    if (!docChanged || transactions.some((each) => each.annotation(Transaction.remote))) return;
    const typed: TextChange[] = [];
    changes.iterChanges((from, to, _from, _to, inserted) => typed.push({ from, to, insert: inserted.toString() }));
    text = applyChanges(text, typed);
    typeText(role, text);
  };
  const view = new EditorView({
    parent,
    doc: text,
    extensions: [extensionsFor(role, isReadOnly), EditorView.updateListener.of(onUpdate)],
  });
  showFindings(view, role, useSite.getState());
  showPlace(view, role, useSite.getState());

  // Not `previous`, which misses a change if another listener has set the state in between.
  let seen = useSite.getState();
  const unsubscribe = useSite.subscribe((state, previous) => {
    const isOutside = state.session !== seen.session || state.rival !== seen.rival;
    seen = state;
    const latest = state.history.present[role]?.text ?? '';
    if (latest !== text) {
      text = latest;
      (isOutside ? showOutsideText : showText)(view, text);
    }
    if (state.analysis !== previous.analysis || state.review !== previous.review) showFindings(view, role, state);
    if (state.revealed !== previous.revealed) showPlace(view, role, state);
  });
  return () => {
    unsubscribe();
    view.destroy();
  };
}

export function FileEditor({ file, isReadOnly }: { file: Role; isReadOnly: boolean }): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  useEffect(() => (parent.current ? mountEditor(parent.current, file, isReadOnly) : undefined), [file, isReadOnly]);
  return <div className="editor" ref={parent} />;
}
