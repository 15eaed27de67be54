export { CODE_PAGES, codePageLabel, decodeCodePage } from './code-pages.js';
export { findForeignContent } from './foreign-content.js';
export { type ListLine, readListLines, splitLines } from './list-lines.js';
export { type DecodedText, decodeText, encodeText, type TextFormat } from './text-encoding.js';
export { decodeWindows1252, encodeWindows1252 } from './windows-1252.js';
