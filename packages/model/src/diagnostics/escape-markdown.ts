/** An underscore inside a word is no emphasis, and is so common in names that it is left readable. */
const INLINE_SYNTAX = /[\\`*[\]<>~|]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;

/** Makes text, such as a file's name, read as itself in a line of CommonMark. */
export function escapeMarkdown(text: string): string {
  return text
    .replace(/\s*[\r\n]\s*/g, ' ')
    .trimStart()
    .replace(INLINE_SYNTAX, '\\$&')
    .replace(/^[#+-]|(?<=^\d+)[.)](?=\s|$)/, '\\$&');
}
