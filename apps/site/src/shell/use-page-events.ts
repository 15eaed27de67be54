import { useEffect, useState } from 'react';
import { redo, undo } from '../state/changes.js';
import { unlink } from '../state/edit-groups.js';
import { openFiles } from '../state/open-files.js';
import { select } from '../state/selection.js';
import { notify, useSite } from '../state/store.js';

function backOut(): void {
  const { linkingFrom, notice } = useSite.getState();
  if (linkingFrom !== undefined) useSite.setState({ linkingFrom: undefined });
  else if (notice?.tone === 'refused') notify(undefined);
  else select(undefined);
}

function onKeyDown(event: KeyboardEvent): void {
  const { selection, dialog } = useSite.getState();
  const target = event.target as HTMLElement;
  // A text field has an undo of its own.
  if (event.defaultPrevented || target.matches('input, textarea') || (dialog && dialog.kind !== 'files')) return;
  const key = event.key.toLowerCase();
  if ((event.ctrlKey || event.metaKey) && !event.altKey && (key === 'z' || key === 'y')) {
    event.preventDefault();
    (key === 'y' || event.shiftKey ? redo : undo)();
  }
  if (dialog || target.isContentEditable) return;
  if (key === 'escape') backOut();
  if ((key === 'delete' || key === 'backspace') && selection?.kind === 'link') void unlink(selection);
}

export function useShortcuts(): void {
  useEffect(() => {
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, []);
}

/** Opens files dropped anywhere, and tells whether some are hovering over the page. */
export function useFileDrop(): boolean {
  const [hovering, setHovering] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Caught on the way down, or the editor would paste the file's text.
      event.preventDefault();
      event.stopPropagation();
      setHovering(event.type === 'dragover' || (event.type === 'dragleave' && event.relatedTarget !== null));
      if (event.type === 'drop') void openFiles(Array.from(event.dataTransfer.files));
    };
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, onDrag, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, []);
  return hovering;
}
