import { decodeWindows949 } from './windows-949.js';
import { decodeWindows1252 } from './windows-1252.js';

const NAMED: Readonly<Record<number, string>> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  65001: 'utf-8',
};

/** The code pages that a Windows system can be set to, and so those in which games and tools write lists. */
export const CODE_PAGES: readonly number[] = [
  874, 932, 936, 949, 950, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258, 65001,
];

/** A code page's name to `TextDecoder`. */
export function codePageLabel(codePage: number): string {
  return NAMED[codePage] ?? `windows-${codePage}`;
}

/** Gives `undefined` if the bytes are not text in that code page, or it is not one of `CODE_PAGES`. */
export function decodeCodePage(bytes: Uint8Array, codePage: number): string | undefined {
  if (codePage === 1252) return decodeWindows1252(bytes);
  try {
    const decoder = new TextDecoder(codePageLabel(codePage), { fatal: true });
    return codePage === 949 ? decodeWindows949(bytes, decoder) : decoder.decode(bytes);
  } catch {
    return undefined;
  }
}
