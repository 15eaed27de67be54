import type { CST } from 'yaml';
import { parseQuickly } from './event-tree.js';
import { LimitExceeded } from './limits.js';
import { NodeMaker } from './node-maker.js';
import type { Node } from './nodes.js';
import { TokenTree } from './token-tree.js';
import { tokenise } from './tokenise.js';

/** The nodes of text that is still being typed, as far as they can be made out. Its errors are not reported. */
export function parseLeniently(text: string): Node | undefined {
  try {
    const quick = parseQuickly(text);
    if (quick.root) return quick.root;
    const document = tokenise(text).find((token): token is CST.Document => token.type === 'document');
    return document && new TokenTree(new NodeMaker(text.length)).document(document);
  } catch (thrown) {
    if (thrown instanceof LimitExceeded || thrown instanceof RangeError) return undefined;
    throw thrown;
  }
}
