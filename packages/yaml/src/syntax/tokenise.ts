import { LIMITS } from '@loadstone/model';
import { Composer, type CST, Lexer, Parser, type YAMLError } from 'yaml';
import { LimitExceeded, tooDeep } from './limits.js';

// The parser's stack also holds the document and the scalar in hand.
const DEEPEST_STACK = LIMITS.nesting + 2;

/** Runs `yaml`'s parser token by token, so as to stop as soon as the text is past a limit or past recovery. */
export function tokenise(text: string): CST.Token[] {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  let count = 0;
  let derailed = false;
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      tokens.push(token);
      derailed ||= token.type === 'error';
    }
    if (derailed) break;
    if (parser.stack.length > DEEPEST_STACK) throw tooDeep(parser.offset - lexeme.length);
    if (++count > LIMITS.expandedValues) {
      const message = `the file holds more than ${LIMITS.expandedValues.toLocaleString('en')} YAML tokens`;
      throw new LimitExceeded({ start: parser.offset, end: parser.offset }, message, 'split it into several files');
    }
  }
  tokens.push(...parser.end());
  return tokens;
}

/** The earliest error that `yaml`'s composer finds. Those after it tend to be its echoes. */
export function findSyntaxError(tokens: readonly CST.Token[], length: number): YAMLError | undefined {
  const composer = new Composer({ schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false });
  let first: YAMLError | undefined;
  for (const { errors } of composer.compose(tokens, true, length)) {
    for (const error of errors) if (!first || error.pos[0] < first.pos[0]) first = error;
  }
  return first;
}
