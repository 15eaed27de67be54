import { CODE_PAGES, codePageLabel, decodeCodePage, encodeWindows1252 } from '@loadstone/model';

export const UTF_8 = 65001;

const COMMONEST = [1252, 1250, 1251, 932, 936, 949, 950];

/** The code pages that a system may have, but for UTF-8. Where several fit, the first is taken. */
export const SYSTEM_CODE_PAGES: readonly number[] = /* @__PURE__ */ [...new Set([...COMMONEST, ...CODE_PAGES])].filter(
  (page) => page !== UTF_8,
);

export function isAscii(text: string): boolean {
  return !/[^\0-\x7f]/.test(text);
}

/** Looks up a name whose bytes were taken for Windows-1252, trying each code page that they may really be in. */
export function findInAnyCodePage<T>(
  name: string,
  codePage: number | undefined,
  find: (name: string) => T | undefined,
): T | undefined {
  let found = find(name);
  const bytes = found !== undefined || isAscii(name) ? undefined : encodeWindows1252(name);
  if (!bytes) return found;
  for (const page of [UTF_8, ...(codePage === undefined ? SYSTEM_CODE_PAGES : [codePage])]) {
    found ??= find(decodeCodePage(bytes, page) ?? '');
  }
  return found;
}

const TWO_BYTE_PAGES = [932, 936, 949, 950];
const LINE_FEED = 10;
const reversed = new Map<number, ReadonlyMap<string, readonly number[]>>();

function decodeEach(codes: readonly number[][], codePage: number): (string | undefined)[] {
  // `TextDecoder` has only half of this one.
  if (codePage === 949) return codes.map((code) => decodeCodePage(Uint8Array.from(code), codePage));
  // Two line feeds part the codes, since a decoder may swallow one after a bad code.
  const bytes = Uint8Array.from(codes.flatMap((code) => [...code, LINE_FEED, LINE_FEED]));
  return new TextDecoder(codePageLabel(codePage)).decode(bytes).split(/\n+/);
}

/** Learns each character's bytes by decoding every code, so that no table need be shipped. */
function reverse(codePage: number): ReadonlyMap<string, readonly number[]> {
  const hasPairs = TWO_BYTE_PAGES.includes(codePage);
  const codes: number[][] = [];
  for (let first = 0x80; first <= 0xff; first++) {
    codes.push([first]);
    for (let second = 0x40; hasPairs && second < 0xff; second++) codes.push([first, second]);
  }
  const characters = decodeEach(codes, codePage);
  const table = new Map<string, number[]>();
  codes.forEach((code, index) => {
    const character = characters[index] ?? '';
    if (character.length === 1 && character !== '\uFFFD' && !table.has(character)) table.set(character, code);
  });
  reversed.set(codePage, table);
  return table;
}

/** Gives nothing if the code page lacks a character of the text. */
export function encodeCodePage(text: string, codePage: number): Uint8Array | undefined {
  if (codePage === 1252) return encodeWindows1252(text);
  if (codePage === UTF_8) return Buffer.from(text);
  const table = reversed.get(codePage) ?? reverse(codePage);
  const codes = Array.from(text, (character) =>
    isAscii(character) ? [character.charCodeAt(0)] : table.get(character),
  );
  return codes.every((code) => code !== undefined) ? Uint8Array.from(codes.flat()) : undefined;
}
