// Bytes 0x80 to 0x9F. Node 20's TextDecoder reads them as Latin-1, so it cannot be used.
const HIGH_RANGE = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';
const CHUNK = 8192;

/** Reads bytes as Windows-1252, the encoding of the games' own lists. Every byte gives one character. */
export function decodeWindows1252(bytes: Uint8Array): string {
  let latin1 = '';
  for (let at = 0; at < bytes.length; at += CHUNK) {
    latin1 += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK));
  }
  return latin1.replace(/[\x80-\x9f]/g, (character) => HIGH_RANGE.charAt(character.charCodeAt(0) - 0x80));
}

/** Gives `undefined` if the text holds a character that the code page lacks. */
export function encodeWindows1252(text: string): Uint8Array | undefined {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    const isOwnByte = code < 0x80 || (code >= 0xa0 && code <= 0xff);
    const byte = isOwnByte ? code : HIGH_RANGE.indexOf(text.charAt(i)) + 0x80;
    if (!isOwnByte && byte < 0x80) return undefined;
    bytes[i] = byte;
  }
  return bytes;
}
