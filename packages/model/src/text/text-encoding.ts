import { decodeWindows1252, encodeWindows1252 } from './windows-1252.js';

/** How a text file was saved. */
export interface TextFormat {
  readonly encoding: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  readonly byteOrderMark: boolean;
}

/** Text, and how its file held it, so that it can be written back the same way. */
export interface DecodedText extends TextFormat {
  /** Without the byte order mark, and with the line ends as they were. */
  readonly text: string;
}

/** Recognises UTF-16 with no mark by the zero bytes of its mostly Latin text. */
function guessUtf16(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const units = Math.min(bytes.length >> 1, 256);
  let little = 0;
  let big = 0;
  for (let i = 0; i < units; i++) {
    if (bytes[2 * i] && !bytes[2 * i + 1]) little++;
    if (!bytes[2 * i] && bytes[2 * i + 1]) big++;
  }
  if (little > units / 2) return 'utf-16le';
  return big > units / 2 ? 'utf-16be' : undefined;
}

/** Decodes a file however it was saved. What is neither UTF-16 nor valid UTF-8 is taken for Windows-1252. */
export function decodeText(bytes: Uint8Array): DecodedText {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  const marked = startsWith(0xff, 0xfe) ? 'utf-16le' : startsWith(0xfe, 0xff) ? 'utf-16be' : undefined;
  const utf16 = marked ?? guessUtf16(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes), encoding: utf16, byteOrderMark: Boolean(marked) };

  const byteOrderMark = startsWith(0xef, 0xbb, 0xbf);
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), encoding: 'utf-8', byteOrderMark };
  } catch {
    return { text: decodeWindows1252(bytes.subarray(byteOrderMark ? 3 : 0)), encoding: 'windows-1252', byteOrderMark };
  }
}

/** The reverse of `decodeText`. Gives `undefined` if the encoding cannot hold the text. */
export function encodeText(text: string, { encoding, byteOrderMark }: TextFormat): Uint8Array | undefined {
  // Text that fell back to Windows-1252 may still have begun with UTF-8's mark.
  if (encoding === 'windows-1252') return encodeWindows1252(byteOrderMark ? `ï»¿${text}` : text);
  const marked = byteOrderMark ? `\uFEFF${text}` : text;
  if (encoding === 'utf-8') return new TextEncoder().encode(marked);
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let i = 0; i < marked.length; i++) view.setUint16(2 * i, marked.charCodeAt(i), encoding === 'utf-16le');
  return new Uint8Array(view.buffer);
}
