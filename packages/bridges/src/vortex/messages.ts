const TERMINATOR = '\uffff';

/** Vortex decodes each piece that arrives by itself, and so would break a character that is split between two. */
export function encodeMessage(message: object): string {
  const toEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(message).replace(/[\u0080-\uffff]/g, toEscape) + TERMINATOR;
}

/** The texts of the messages in a stream of decoded pieces. */
export async function* splitMessages(pieces: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  for await (const piece of pieces) {
    const texts = (rest + piece).split(TERMINATOR);
    rest = texts.pop() ?? '';
    yield* texts;
  }
}
