import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { splitLines } from './list-lines.js';

function lineAt(text: string, offset: number): number {
  return splitLines(text.slice(0, offset)).length;
}

/** Names what a file is when it cannot be the text a user meant: crash damage, a binary, a web page, a paste. */
export function findForeignContent(text: string, file: string): Diagnostic | undefined {
  const found = (code: string, offset: number, message: string, help: string): Diagnostic => ({
    severity: 'error',
    code,
    message,
    file,
    line: lineAt(text, offset),
    column: 1,
    help,
  });

  const zero = text.indexOf('\0');
  if (zero >= 0) {
    if (/^TES[34]/.test(text)) {
      return found('wrong-file', 0, 'this is a game plugin, not a text file', 'check which file was meant');
    }
    if (/[^\0\s]/.test(text.slice(zero))) {
      return found('wrong-file', zero, 'this is binary data, not UTF-8 or UTF-16 text', 'check which file was meant');
    }
    const extent = zero === 0 ? 'holds only zero bytes' : 'ends in zero bytes';
    const message = `the file ${extent}, as happens when a crash or power cut interrupts saving`;
    return found('damaged-file', zero, message, 'restore it from a backup, or download it again');
  }
  const start = text.search(/\S/);
  const opening = text.slice(start, start + 100);
  if (/^<(!doctype\s+html|html|head|body|\?xml|!--)/i.test(opening)) {
    const help = 'download the file itself (on GitHub, through the "Raw" button), not the page that shows it';
    return found('wrong-file', start, 'this is an HTML page', help);
  }
  const fence = text.search(/^(```|~~~)[\w ]*\r?$/m);
  if (fence >= 0) {
    const help = 'delete the two fence lines, and any text outside them';
    return found('markdown-fence', fence, 'a Markdown code fence was pasted in with the text', help);
  }
  return undefined;
}
