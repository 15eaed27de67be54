import type { LocalisedText } from '@loadstone/model';
import { fieldsOf, type Node, resolve } from '../syntax/nodes.js';
import type { Tree } from '../syntax/parse-yaml.js';
import { type Problem, quoted, warning } from '../syntax/problem.js';

function languageNodeOf(item: Node): Node {
  const map = resolve(item);
  return (map === item && map.kind === 'map' && fieldsOf(map).get('lang')?.value) || item;
}

/** `texts` are what the `items` were read as. */
export function findRepeatedLanguages(items: readonly Node[], texts: readonly LocalisedText[]): Problem[] {
  if (texts.length < 2 || texts.length !== items.length) return [];
  const firsts = new Map<string, Node>();
  const problems: Problem[] = [];
  for (const [index, { lang }] of texts.entries()) {
    const [first, item] = [firsts.get(lang), items[index] as Node];
    firsts.set(lang, first ?? item);
    if (!first) continue;
    const message = `the language ${quoted(lang)} is given twice, so its readers see only the first text`;
    problems.push({
      ...warning('duplicate-language', languageNodeOf(item), message, 'correct the language, or delete one text'),
      related: { at: languageNodeOf(first), message: 'the first text' },
    });
  }
  return problems;
}

/** Those in the prelude are left out, since it serves every game's masterlist. */
export function findUnusedAnchors({ root, anchors, skipped }: Tree): Problem[] {
  const prelude = root?.kind === 'map' ? fieldsOf(root).get('prelude') : undefined;
  const usedInSkipped = new Set(skipped.match(/(?<=\*)[^\s,[\]{}]+/g));
  return anchors
    .filter(({ name, aliases }) => aliases.length === 0 && !usedInSkipped.has(name))
    .filter(({ start }) => !prelude || start < prelude.start || start > prelude.end)
    .map(({ name, start, end }) => ({
      severity: 'info',
      code: 'unused-anchor',
      at: { start, end },
      message: `no alias uses the anchor ${quoted(`&${name}`)}`,
    }));
}
