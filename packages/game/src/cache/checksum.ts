/** How many bytes `checksum` gives. */
export const CHECKSUM_SIZE = 8;

/** V8 optimises a function that is called often sooner than a loop that it is still in. */
const WORDS_AT_ONCE = 4096;

function mix(sums: Int32Array, words: Int32Array, from: number, to: number): void {
  let a = sums[0] as number;
  let b = sums[1] as number;
  for (let i = from; i < to; i++) {
    const word = words[i] as number;
    a = Math.imul(a ^ word, 0x9e3779b1);
    b = Math.imul(b + word, 0x85ebca6b);
    a = (a << 13) | (a >>> 19);
    b ^= b >>> 15;
  }
  sums[0] = a;
  sums[1] = b;
}

/**
 * Two independent 32-bit sums that show accidental damage. Every step can be undone, so a change within one word always
 * shows. It is not Node's SHA-256 or CRC, as loading either module takes a tenth of a small sort.
 */
export function checksum(...parts: readonly (string | Uint8Array)[]): Buffer {
  const sums = Int32Array.of(1, 1);
  for (const part of parts) {
    const given = typeof part === 'string' ? Buffer.from(part) : part;
    const bytes = given.byteOffset % 4 === 0 ? given : new Uint8Array(given);
    const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >>> 2);
    for (let at = 0; at < words.length; at += WORDS_AT_ONCE)
      mix(sums, words, at, Math.min(at + WORDS_AT_ONCE, words.length));
    const last = Int32Array.of(bytes.length, ...bytes.subarray(4 * words.length));
    mix(sums, last, 0, last.length);
  }
  return Buffer.from(sums.buffer);
}
