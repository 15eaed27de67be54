import type { OrderRow } from '@loadstone/core/workbench';
import { encodeText } from '@loadstone/model';
import { createFile, type TextFile } from '../workspace/workspace.js';
import { notify } from './store.js';

const URL_LIFETIME_MS = 60_000;

/** Saves a file in the encoding that it came in, if that can still hold it. */
export function downloadFile(file: TextFile): void {
  const bytes = encodeText(file.text, file);
  if (!bytes) notify({ tone: 'done', title: `Saved as UTF-8, since ${file.encoding} cannot hold the new text.` });
  const anchor = document.createElement('a');
  anchor.href = URL.createObjectURL(new Blob([bytes?.slice() ?? file.text], { type: 'application/octet-stream' }));
  anchor.download = file.name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), URL_LIFETIME_MS);
}

const PREVIEW_WARNING = '# A preview from names alone. Do not play with this order.';

/** A preview gets a name that no game reads, and says what it is. */
export function downloadOrder(rows: readonly OrderRow[], isPreview: boolean): void {
  const lines = [...(isPreview ? [PREVIEW_WARNING] : []), ...rows.map(({ name }) => name), ''];
  downloadFile(createFile(isPreview ? 'loadorder-preview.txt' : 'loadorder.txt', lines.join('\r\n')));
}

/** As a `plugins.txt`, which people know and Loadstone reads back. */
export async function copyOrder(rows: readonly OrderRow[], isPreview: boolean): Promise<void> {
  const lines = rows.map(({ name, inactive }) => (inactive ? name : `*${name}`));
  try {
    await navigator.clipboard.writeText([...(isPreview ? [PREVIEW_WARNING] : []), ...lines].join('\n'));
    notify({ tone: 'done', title: 'Copied the sorted order. A star marks each active plugin.' });
  } catch {
    notify({ tone: 'refused', title: 'The browser did not allow copying.' });
  }
}
