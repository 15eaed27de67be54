import { LIMITS } from '@loadstone/model';
import { Composer, type CST, Parser, type YAMLError } from 'yaml';
import { lex } from './lex.js';
import { LimitExceeded, tooDeep } from './limits.js';

// The parser's stack also holds the document and the scalar in hand.
const DEEPEST_STACK = LIMITS.nesting + 2;

/** Runs `yaml`'s parser token by token, so as to stop as soon as the text is past a limit or past recovery. */
export function tokenise(text: string): CST.Token[] {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  let count = 0;
  let derailed = false;
  for (const lexeme of lex(text)) {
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

/** Between braces, `yaml` overlooks that a line break stands before a comment in the first column. */
function isFalseAlarm({ message, pos: [at] }: YAMLError, text: string): boolean {
  return message.startsWith('Comments must be separated') && text[at - 1] === '\n';
}

/** The earliest error that `yaml`'s composer finds. Those after it tend to be its echoes. */
export function findSyntaxError(tokens: readonly CST.Token[], text: string): YAMLError | undefined {
  const composer = new Composer({ schema: 'failsafe', resolveKnownTags: false, uniqueKeys: false });
  let first: YAMLError | undefined;
  for (const { errors } of composer.compose(tokens, true, text.length)) {
    for (const error of errors)
      if (!isFalseAlarm(error, text) && (!first || error.pos[0] < first.pos[0])) first = error;
  }
  return first;
}
