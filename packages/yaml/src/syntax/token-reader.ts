import { CST } from 'yaml';

/** What stands between two nodes: an indicator such as `-`, `:` or `,`, and the next node's anchor and tag. */
export interface Props {
  indicator: CST.SourceToken | undefined;
  anchor: CST.SourceToken | undefined;
  tag: CST.SourceToken | undefined;
  /** Whether a line ends after the last of those. */
  endsLine: boolean;
}

const ORDINARY_PLAIN = /^[^\t,%|>@`\n][^\n]*$/;
const ORDINARY_SINGLE_QUOTED = /^'[^'\n]*'$/;

/**
 * Reads `yaml`'s source tokens, and notes when they are not in one of the everyday shapes that are certainly
 * valid. Only then is the library's slow composer needed, to judge the text.
 */
export class TokenReader {
  doubtful = false;
  private readonly text: string;
  private readonly hasTabs: boolean;

  constructor(text: string) {
    this.text = text;
    this.hasTabs = text.includes('\t');
  }

  doubtIf(condition: unknown): void {
    if (condition) this.doubtful = true;
  }

  props(tokens: readonly CST.SourceToken[] | undefined, indicator?: CST.SourceToken['type']): Props {
    const props: Props = { indicator: undefined, anchor: undefined, tag: undefined, endsLine: false };
    if (!tokens) return props;
    for (let i = 0; i < tokens.length; i++) {
      const token = tokens[i] as CST.SourceToken;
      const { type, source, offset } = token;
      if (type === 'space') {
        if (this.hasTabs) this.doubtIf(source.includes('\t'));
      } else if (type === 'newline') {
        props.endsLine = true;
      } else if (type === 'comment') {
        this.doubtIf(!this.isBlank(offset - 1));
      } else if (type === indicator) {
        this.doubtIf(props.indicator || props.anchor);
        props.indicator = token;
        props.endsLine = false;
      } else if (type === 'anchor') {
        this.doubtIf(!indicator || props.anchor || source === '&' || !this.isBlank(offset + source.length));
        props.anchor = token;
        props.endsLine = false;
      } else {
        this.doubtful = true;
        if (type === 'tag') props.tag = token;
      }
    }
    return props;
  }

  scalarText(token: CST.FlowScalar | CST.BlockScalar): string {
    const { type, source } = token;
    if (type !== 'block-scalar' && token.end) this.props(token.end);
    if (type === 'scalar' && ORDINARY_PLAIN.test(source)) return source;
    if (type === 'single-quoted-scalar' && ORDINARY_SINGLE_QUOTED.test(source)) return source.slice(1, -1);
    return CST.resolveAsScalar(token, true, () => this.doubtIf(true)).value;
  }

  private isBlank(offset: number): boolean {
    const character = this.text[offset];
    return character === undefined || character === ' ' || character === '\n' || character === '\r';
  }
}
