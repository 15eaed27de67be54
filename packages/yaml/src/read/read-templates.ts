import type { Structure } from '../keys.js';
import { childrenOf, fieldsOf, type Mapping, type Node, resolve } from '../syntax/nodes.js';
import type { Tree } from '../syntax/parse-yaml.js';
import { quoted } from '../syntax/problem.js';
import { guessStructure } from './guess-structure.js';
import { readDefinition } from './read-groups.js';
import { readMessage, readText } from './read-message.js';
import { readCleaningData, readFile, readLink } from './read-plugin-items.js';
import { readEntry } from './read-plugins.js';
import type { Read, Reader } from './reader.js';

const READERS: Partial<Record<Structure, Read<unknown>>> = {
  message: readMessage,
  file: readFile,
  cleaning: readCleaningData,
  link: readLink,
  plugin: readEntry,
  group: readDefinition,
};
const OPENS_WITH_CALL = /^[\s(]*(?:not[\s(]+)?\w+\("/;

function placeholdersIn(text: string): string {
  const slots = new Set(Array.from(text.matchAll(/\{(\d+)\}/g), ([, slot]) => `{${Number(slot)}}`));
  return [...slots].sort().join(', ') || 'no placeholder';
}

/** No `subs` can suit languages that differ in their placeholders, so every masterlist that uses this would fail. */
function checkPlaceholders(reader: Reader, message: Mapping): void {
  const fields = fieldsOf(message);
  const content = fields.get('content');
  const [list, texts = []] = [content && resolve(content.value), readText(reader, content)];
  const english = texts.find(({ lang }) => lang === 'en');
  if (fields.has('subs') || !english || list?.kind !== 'list' || list.items.length !== texts.length) return;
  const wanted = placeholdersIn(english.text);
  texts.forEach(({ lang, text }, index) => {
    if (placeholdersIn(text) === wanted) return;
    const fault = `the ${quoted(lang)} text has ${placeholdersIn(text)}, but the English has ${wanted}`;
    reader.fail('invalid-subs', list.items[index] as Node, fault, 'give every language the same placeholders');
  });
}

function readTemplate(reader: Reader, node: Node, templates: Set<unknown>): void {
  if (node.kind === 'scalar' && OPENS_WITH_CALL.test(node.text)) reader.conditions.set(node, node.text);
  if (node.kind === 'list') for (const item of node.items) readTemplate(reader, item, templates);
  if (node.kind !== 'map') return;
  const structure = guessStructure([...fieldsOf(node).keys()]);
  templates.add(node);
  if (structure) READERS[structure]?.(reader, node);
  if (structure === 'message') checkPlaceholders(reader, node);
}

/** Reads every anchored value as if an alias used it. It may lack keys, which its users can add. */
export function readTemplates(reader: Reader, { root }: Tree): void {
  const templates = new Set<unknown>();
  const visit = (node: Node): void => {
    if (node.anchor) readTemplate(reader, node, templates);
    else childrenOf(node).forEach(visit);
  };
  if (root) visit(root);
  const kept = reader.problems.filter(({ code, at }) => code !== 'missing-key' || !templates.has(at));
  reader.problems.length = 0;
  for (const problem of kept) reader.problems.push(problem);
}
