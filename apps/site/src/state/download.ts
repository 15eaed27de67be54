import { encodeText } from '@loadstone/model';
import type { OrderRow } from '../engine/analysis.js';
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

export function downloadOrder(rows: readonly OrderRow[]): void {
  downloadFile(createFile('loadorder.txt', rows.map(({ name }) => `${name}\r\n`).join('')));
}
