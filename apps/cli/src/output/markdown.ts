import MarkdownIt, { type Token } from 'markdown-it';
import type { Style } from './style.js';
import { plain } from './text.js';

const parser = new MarkdownIt({ html: false });
// A terminal follows no links, and an address reads best as it was written.
parser.normalizeLink = (address) => address;

type Marker = 'bold' | 'italic' | 'strikethrough';
const MARKERS: Readonly<Record<string, Marker>> = { strong: 'bold', em: 'italic', s: 'strikethrough' };

const printable = (text: string): string => plain(text.replaceAll('\t', '    '));

/** `showAddress` gives what follows a link's text. */
function renderInline(tokens: readonly Token[], style: Style, showAddress: (address: string) => string): string {
  const open: { readonly token: Token; readonly before: string }[] = [];
  let text = '';
  const linked = (label: string, address: string): string =>
    label === address || address === '' ? label : label + showAddress(address);
  const addressOf = (token: Token, attribute: string): string => plain(String(token.attrGet(attribute) ?? ''));
  for (const token of tokens) {
    if (token.nesting > 0) {
      open.push({ token, before: text });
      text = '';
    } else if (token.nesting < 0) {
      const { token: opener = token, before = '' } = open.pop() ?? {};
      const marker = MARKERS[token.tag];
      text = before + (marker ? style[marker](text) : linked(text, addressOf(opener, 'href')));
    } else if (token.type === 'image') text += linked(printable(token.content), addressOf(token, 'src'));
    else if (token.type === 'softbreak') text += ' ';
    else if (token.type === 'hardbreak') text += '\n';
    else text += printable(token.content);
  }
  return text;
}

/** Turns CommonMark into lines that are safe to print. With `addressesLast`, links do not interrupt a sentence. */
export function renderMarkdown(source: string, style: Style, { addressesLast = false } = {}): string[] {
  const lines: string[] = [];
  const addresses = new Set<string>();
  const bracketed = (address: string): string => ` ${style.dim(`(${address})`)}`;
  const deferred = (address: string): string => {
    addresses.add(address);
    return '';
  };
  let [depth, bullet] = [0, ''];
  const add = (text: string): void => {
    for (const line of text.split('\n')) {
      lines.push(bullet ? '  '.repeat(depth - 1) + bullet + line : '  '.repeat(depth) + line);
      bullet = '';
    }
  };
  for (const { type, nesting, info, content, children } of parser.parse(source, {})) {
    if (type.startsWith('list_item')) {
      depth += nesting;
      bullet = nesting < 0 ? '' : info ? `${info}. ` : '- ';
    } else if (children) add(renderInline(children, style, addressesLast ? deferred : bracketed));
    else if (content) add(content.trimEnd().split('\n').map(printable).join('\n'));
  }
  return [...lines.slice(0, -1), (lines.at(-1) ?? '') + [...addresses].map(bracketed).join('')];
}
