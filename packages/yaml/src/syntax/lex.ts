import { CST, Lexer } from 'yaml';

/**
 * `yaml`'s lexemes, with one fault mended. Its lexer lets a comment or a blank line lower the indentation that a
 * value's further lines need, so a value below one would swallow the next key. There is no public way to stop that.
 */
export function* lex(text: string): Generator<string> {
  const lexer = new Lexer();
  const state = lexer as unknown as { indentNext: number };
  let required = 0;
  let lineHasContent = false;
  let previous = '';
  for (const lexeme of lexer.lex(text)) {
    const type = previous === CST.SCALAR ? 'scalar' : CST.tokenType(lexeme);
    if (type === 'newline') {
      if (lineHasContent) required = state.indentNext;
      else state.indentNext = required;
      lineHasContent = false;
    } else if (type !== 'space' && type !== 'comment') lineHasContent = true;
    previous = lexeme;
    yield lexeme;
  }
}
