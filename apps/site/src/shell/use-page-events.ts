import { useEffect, useState } from 'react';
import { IS_SERVED } from '../engine/server.js';
import { redo, undo } from '../state/changes.js';
import { compareFile } from '../state/curating.js';
import { unlink } from '../state/edits.js';
import { openFiles, openPastedList } from '../state/open-files.js';
import { select } from '../state/selection.js';
import { currentWorkspace, notify, openDialog, type SiteState, useSite } from '../state/store.js';
import type { Workspace } from '../workspace/workspace.js';

let lastTyped: { readonly field: EventTarget | null; readonly on: Workspace } | undefined;

/** A text field has an undo of its own, until an edit has been made and has emptied it. */
function hasOwnUndo(field: HTMLElement): boolean {
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return false;
  return field.value !== '' || (lastTyped?.field === field && lastTyped.on === currentWorkspace());
}

function onInput({ target }: Event): void {
  lastTyped = { field: target, on: currentWorkspace() };
}

function backOut(): void {
  const { linkingFrom, notice } = useSite.getState();
  if (linkingFrom !== undefined) useSite.setState({ linkingFrom: undefined });
  else if (notice?.tone === 'refused') notify(undefined);
  else select(undefined);
}

/** The browser's own search would see only the rows that are drawn. */
function focusSearch(event: KeyboardEvent): void {
  const search = document.getElementById('search');
  if (search) event.preventDefault();
  search?.focus();
}

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  const text = clipboardData?.getData('text/plain');
  const isForField = target instanceof Element && target.closest('input, textarea, [contenteditable]');
  if (text && !IS_SERVED && !isForField && !useSite.getState().dialog) void openPastedList(text, 'page');
}

function onKeyDown(event: KeyboardEvent): void {
  const { selection, dialog } = useSite.getState();
  const target = event.target as HTMLElement;
  if (event.defaultPrevented || hasOwnUndo(target) || (dialog && dialog.kind !== 'files')) return;
  const key = event.key.toLowerCase();
  if ((event.ctrlKey || event.metaKey) && !event.altKey && (key === 'z' || key === 'y')) {
    event.preventDefault();
    (key === 'y' || event.shiftKey ? redo : undo)();
  }
  if (dialog || target.isContentEditable || target.matches('input, textarea')) return;
  if (key === '?') openDialog({ kind: 'keys' });
  if (key === '/' || ((event.ctrlKey || event.metaKey) && key === 'f')) focusSearch(event);
  if (key === 'escape') backOut();
  if ((key === 'delete' || key === 'backspace') && selection?.kind === 'link') void unlink(selection);
}

export function useShortcuts(): void {
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener('keydown', onKeyDown, listening);
    window.addEventListener('input', onInput, listening);
    window.addEventListener('paste', onPaste, listening);
    return () => listening.abort();
  }, []);
}

/** A served page reads the game's own files, so a dropped one can only be another order. */
export const comparesDrops = ({ dialog }: SiteState): boolean => IS_SERVED || dialog?.kind === 'compare';

/** Opens or compares files dropped anywhere, and tells whether some are hovering over the page. */
export function useFileDrop(): boolean {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Caught on the way down, or the editor would paste the file's text.
      event.preventDefault();
      event.stopPropagation();
      setHovering(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      const files = event.type === 'drop' ? Array.from(event.dataTransfer.files) : [];
      if (files[0]) void (comparesDrops(useSite.getState()) ? compareFile(files[0]) : openFiles(files));
    };
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, onDrag, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return hovering;
}
