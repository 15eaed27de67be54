import {
  CODE_PAGES,
  type Diagnostic,
  decodeCodePage,
  decodeText,
  encodeWindows1252,
  LIMITS,
  splitLines,
} from '@loadstone/model';
import { mentionsPlugin } from '../plugin-names.js';
import { findExcess } from './find-excess.js';

const UTF_8 = 65001;
const DOUBLE_BYTE_PAGES = [932, 936, 949, 950];
const COMMON_PAGES = [1251, 1250, 936, 932, 949, 950];
const LONGEST_QUOTED = 120;
/** Enough bytes to hold too many names, and few enough to decode in no time. */
const SAMPLE_BYTES = 8 * 2 ** 20;

/** What other alphabets look like when read as Windows-1252: runs of accents, or symbols inside a word. */
const NOT_WESTERN =
  /[^\0-\x7f\xa0]{3}|[^\0-\x7f]\\|[\x80-\x9f‚ƒ„†‡ˆ‰‹˜›¢-¥¨¬¯±³µ¶¸¹¼-¾÷]\p{L}|\p{L}[\x80-\x9f‚ƒ„ˆ‰‹˜¢-¥¨¬¯±¶¸¹¼-¿÷]/u;

function decodeLine(bytes: Uint8Array, codePage: number): string | undefined {
  const asUtf8 = decodeCodePage(bytes, UTF_8);
  // A Chinese or Japanese character's two bytes can be valid UTF-8 by chance, but only for a character below U+0800.
  const isChance = DOUBLE_BYTE_PAGES.includes(codePage) && !/[\u0800-\uffff]/.test(asUtf8 ?? '');
  return asUtf8 === undefined || isChance ? (decodeCodePage(bytes, codePage) ?? asUtf8) : asUtf8;
}

function askForCodePage(bytes: Uint8Array, file: string, line: number): Diagnostic {
  const readIn = (page: number): string | undefined => decodeCodePage(bytes, page)?.trim().slice(0, LONGEST_QUOTED);
  return {
    severity: 'warning',
    code: 'code-page',
    message: `"${readIn(1252)}" looks garbled, so the list may not be in the Western code page (1252)`,
    file,
    line,
    column: 1,
    related: COMMON_PAGES.filter(readIn).map((page) => ({ message: `in code page ${page} it is "${readIn(page)}"` })),
    help: 'save the list as UTF-8, or give its code page',
    remedies: [{ kind: 'give', inputs: ['code-page'] }],
  };
}

const refused = (error: Diagnostic): { text: string; diagnostics: Diagnostic[] } => ({
  text: '',
  diagnostics: [error],
});

/**
 * Gives a list's text, unless there is far too much of it. Tools that append to a list disagree on its encoding, so
 * each line is either UTF-8 or in the code page.
 */
export function decodeList(
  content: string | Uint8Array,
  file: string,
  codePage: number | undefined,
): { text: string; diagnostics: Diagnostic[] } {
  if (codePage !== undefined && !CODE_PAGES.includes(codePage)) {
    const message = `${codePage} is not a code page that Windows writes lists in`;
    const help = `the code pages are ${CODE_PAGES.join(', ')}`;
    return refused({ severity: 'error', code: 'code-page', message, help });
  }
  if (content.length > LIMITS.pluginListBytes) {
    const message = `the file is larger than the limit of ${LIMITS.pluginListBytes / 2 ** 20} MB`;
    return refused({ severity: 'error', code: 'limit-exceeded', message, file });
  }
  const isHuge = typeof content !== 'string' && content.length > SAMPLE_BYTES;
  const early = isHuge && findExcess(decodeText(content.subarray(0, SAMPLE_BYTES)).text, file);
  if (early) return refused(early);
  const { text, encoding } =
    typeof content === 'string' ? { text: content.replace(/^\uFEFF/, ''), encoding: 'utf-8' } : decodeText(content);
  const excess = findExcess(text, file);
  if (excess) return refused(excess);
  if (encoding !== 'windows-1252' || text.includes('\0')) return { text, diagnostics: [] };

  let doubt: Diagnostic | undefined;
  const lines = splitLines(text).map((western, i) => {
    const bytes = /[^\0-\x7f]/.test(western) ? encodeWindows1252(western) : undefined;
    if (!bytes) return western;
    const decoded = decodeLine(bytes, codePage ?? 1252);
    if (western.trimStart().startsWith('#') || !mentionsPlugin(western)) return decoded ?? western;
    if (decoded === undefined) {
      const message = `this line is neither UTF-8 nor text in code page ${codePage}`;
      const help = 'give the code page of the Windows system that wrote the list';
      doubt ??= { severity: 'error', code: 'code-page', message, file, line: i + 1, column: 1, help };
    } else if (codePage === undefined && decoded === western && NOT_WESTERN.test(western)) {
      doubt ??= askForCodePage(bytes, file, i + 1);
    }
    return decoded ?? western;
  });
  return { text: lines.join('\n'), diagnostics: doubt ? [doubt] : [] };
}
