/** Something wrong or doubtful in a condition. */
export interface ConditionProblem {
  readonly message: string;
  /** From the start of the condition, in UTF-16 code units. */
  readonly offset: number;
  /** Set if the condition may be well formed, but is nested too deep or holds too large a regex. */
  readonly exceedsLimit?: true;
}

/** Unwinds a parser to `parseCondition`, which returns it as a value. */
export class ParseFailure extends Error {
  readonly offset: number;

  constructor(message: string, offset: number) {
    super(message);
    this.offset = offset;
  }
}

/** The same for text that is past a limit. */
export class PastLimit extends ParseFailure {}

/** A position in text that is being parsed. */
export class Scanner {
  readonly text: string;
  at = 0;

  constructor(text: string) {
    this.text = text;
  }

  get atEnd(): boolean {
    return this.at >= this.text.length;
  }

  sees(word: string): boolean {
    return this.text.startsWith(word, this.at);
  }

  take(word: string): boolean {
    if (!this.sees(word)) return false;
    this.at += word.length;
    return true;
  }

  /** Consumes what a sticky regex matches here. */
  match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text);
    if (found) this.at = sticky.lastIndex;
    return found;
  }

  takeCodePoint(): number {
    const code = this.text.codePointAt(this.at) ?? this.fail('it ends too early');
    this.at += code > 0xffff ? 2 : 1;
    return code;
  }

  fail(message: string, offset = this.at): never {
    throw new ParseFailure(message, offset);
  }

  exceed(message: string, offset = this.at): never {
    throw new PastLimit(message, offset);
  }
}
