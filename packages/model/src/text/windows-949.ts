// Node's `euc-kr` decoder has only the codes that EUC-KR and Windows-949 share. The rest follow from those: Windows
// gives the syllables that EUC-KR lacks, in Unicode's order, to the codes that it leaves free.

const [FIRST_SYLLABLE, LAST_SYLLABLE] = [0xac00, 0xd7a3];
const range = (from: number, to: number): number[] => Array.from({ length: to - from + 1 }, (_, i) => from + i);

let added: ReadonlyMap<number, string> | undefined;

function findAddedCodes(decoder: { decode(bytes: Uint8Array): string }): Map<number, string> {
  const sharedCodes = range(0xb0, 0xc8).flatMap((lead) => range(0xa1, 0xfe).flatMap((trail) => [lead, trail]));
  const shared = new Set(decoder.decode(Uint8Array.from(sharedCodes)));
  const free = range(0x81, 0xc6).flatMap((lead) =>
    [...range(0x41, 0x5a), ...range(0x61, 0x7a), ...range(0x81, lead < 0xa1 ? 0xfe : 0xa0)].map(
      (trail) => (lead << 8) | trail,
    ),
  );
  const syllables = range(FIRST_SYLLABLE, LAST_SYLLABLE)
    .map((code) => String.fromCharCode(code))
    .filter((syllable) => !shared.has(syllable));
  return new Map([...syllables.map((syllable, i) => [free[i] ?? 0, syllable] as const), [0xa2e6, '€'], [0xa2e7, '®']]);
}

/** Gives `undefined`, or lets the fatal `euc-kr` decoder throw, if the bytes are not text in Windows-949. */
export function decodeWindows949(
  bytes: Uint8Array,
  decoder: { decode(bytes: Uint8Array): string },
): string | undefined {
  let text = '';
  for (let at = 0; at < bytes.length; at++) {
    const lead = bytes[at] ?? 0;
    if (lead < 0x80) {
      text += String.fromCharCode(lead);
      continue;
    }
    const trail = bytes[++at] ?? 0;
    if (trail < 0x41) return undefined;
    added ??= findAddedCodes(decoder);
    const character =
      added.get((lead << 8) | trail) ?? (lead > 0xa0 && trail > 0xa0 && decoder.decode(bytes.subarray(at - 1, at + 1)));
    if (!character) return undefined;
    text += character;
  }
  return text;
}
