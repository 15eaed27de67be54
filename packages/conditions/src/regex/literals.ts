import type { CharacterSet, RegexNode } from './syntax-tree.js';

/** Past this many alternatives, listing them costs more than it tells. */
const MOST_ALTERNATIVES = 64;

/** The ASCII characters that make up a set, case aside, if they are few. */
function listCharacters(set: CharacterSet): string[] | undefined {
  if (set.type === 'range') {
    if (set.to >= 0x80 || set.to - set.from > 9) return undefined;
    return Array.from({ length: set.to - set.from + 1 }, (_, i) => String.fromCharCode(set.from + i).toLowerCase());
  }
  return set.type === 'union' ? uniteAll(set.sets.map(listCharacters)) : undefined;
}

function uniteAll(lists: readonly (readonly string[] | undefined)[]): string[] | undefined {
  if (lists.includes(undefined)) return undefined;
  const united = [...new Set(lists.flatMap((list) => list ?? []))];
  return united.length <= MOST_ALTERNATIVES ? united : undefined;
}

function shortest(texts: readonly string[] | undefined): number {
  return texts?.length ? Math.min(...texts.map(({ length }) => length)) : 0;
}

function requiredInSequence(nodes: readonly RegexNode[]): string[] | undefined {
  const candidates: (string[] | undefined)[] = [];
  let run = '';
  for (const node of nodes) {
    const set = node.type === 'character' ? node.set : undefined;
    if (set?.type === 'range' && set.from === set.to && set.to < 0x80) {
      run += String.fromCharCode(set.from);
    } else {
      candidates.push([run], requiredTexts(node));
      run = '';
    }
  }
  // An extension is in nearly every name, so it rules out less than its length suggests.
  const worth = (texts: string[] | undefined): number =>
    shortest(texts?.map((text) => text.replace(/\.\w{2,3}$/, '.')));
  return candidates.reduce((best, texts) => (worth(texts) > worth(best) ? texts : best), [run]);
}

/** ASCII texts of which every match holds at least one, case aside. */
export function requiredTexts(node: RegexNode): string[] | undefined {
  switch (node.type) {
    case 'sequence':
      return requiredInSequence(node.nodes);
    case 'choice':
      return uniteAll(node.nodes.map(requiredTexts));
    case 'capture':
      return requiredTexts(node.node);
    case 'repeat':
      return node.min > 0 ? requiredTexts(node.node) : undefined;
    default:
      return undefined;
  }
}

/** Marks the end of the text in an ending. It is not ASCII, so no listed character equals it. */
export const END_OF_TEXT = '∎';

/** Extends each ending leftwards over `node`, until it is `length` long. Gives nothing if that cannot be listed. */
export function extendEndings(node: RegexNode, endings: string[] | undefined, length: number): string[] | undefined {
  if (!endings || endings.every((ending) => ending.length >= length)) return endings;
  const prefixed = (prefixes: string[] | undefined): string[] | undefined =>
    uniteAll(endings.map((ending) => (ending.length >= length ? [ending] : prefixes?.map((text) => text + ending))));
  switch (node.type) {
    case 'character':
      return prefixed(listCharacters(node.set));
    case 'assertion':
      return node.assertion.type === 'text-end' ? endings.map((ending) => ending || END_OF_TEXT) : endings;
    case 'sequence':
      return node.nodes.reduceRight<string[] | undefined>((rest, child) => extendEndings(child, rest, length), endings);
    case 'choice':
      return uniteAll(node.nodes.map((child) => extendEndings(child, endings, length)));
    case 'capture':
      return extendEndings(node.node, endings, length);
    case 'repeat': {
      const once = extendEndings(node.node, endings, length);
      if (node.max > 1 && once?.some((ending) => ending.length < length)) return undefined;
      return node.min === 0 ? uniteAll([endings, once]) : once;
    }
  }
}
