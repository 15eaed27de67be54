import type { Node, Value } from '../syntax/nodes.js';
import { GroupAnchors } from './group-anchors.js';
import { fieldOf, type Outline, type Place, textOf } from './outline.js';
import type { Renames } from './passes.js';
import { mentionsOf } from './plan-group-edits.js';
import { replaceScalar } from './scalar-splices.js';
import type { Splice } from './splice.js';
import type { Style } from './style.js';

/**
 * Renames each mention where its text is written, so that every alias and merge key stays as it is. That is right
 * only if nothing but mentions shares the text, which the caller must check by reading the result.
 */
export function renameAtSource(outline: Outline, renames: Renames, style: Style): Splice[] | undefined {
  const mentions = mentionsOf(outline, renames);
  // Where a new name has an anchor already, the mentions are to use that.
  const anchors = new GroupAnchors(outline);
  if ([...renames.values()].some((to) => anchors.use(to, Infinity) !== to)) return undefined;
  const written = new Set<Node>(mentions.map(({ node }) => node));
  const sources = new Map<Value, Place>();
  for (const mention of mentions) {
    if (mention.node === mention.value && !mention.inherited) sources.set(mention.value, mention);
    else if (!sources.has(mention.value)) sources.set(mention.value, { node: mention.value, value: mention.value });
  }
  // A masterlist's own prelude is only a stand-in, so a change there would be lost.
  const prelude = outline.root && fieldOf(outline.root, 'prelude')?.node;
  for (const { anchor, start } of sources.keys()) {
    if (anchor?.aliases.some((alias) => !written.has(alias))) return undefined;
    if (prelude && start >= prelude.start && start < prelude.end) return undefined;
  }
  return [...sources.values()].flatMap((source) =>
    replaceScalar(outline.text, source, renames.get(textOf(source) as string) as string, style),
  );
}
