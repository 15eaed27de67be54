import { type LocalisedText, type Message, suggestName } from '@loadstone/model';
import type { ByField } from '@loadstone/model/internal';
import { type Node, type Pair, resolve } from '../syntax/nodes.js';
import { quoted, respelt, warning } from '../syntax/problem.js';
import { findRepeatedLanguages } from './find-slips.js';
import type { Reader } from './reader.js';
import { substitute } from './substitute.js';

const TYPES: readonly Message['type'][] = ['say', 'warn', 'error'];

function readTranslation(reader: Reader, node: Node): LocalisedText | undefined {
  const fields = reader.fields(node, 'translation');
  if (!fields) return undefined;
  const lang = reader.string(reader.required(fields, 'lang', node, 'translation'));
  // The old key is reported once for the whole file.
  const text = reader.string(
    fields.get('text') ?? fields.get('str') ?? reader.required(fields, 'text', node, 'translation'),
  );
  return lang === undefined || text === undefined ? undefined : ({ lang, text } satisfies ByField<'translation'>);
}

/** Reads `content` or `detail`: English text, or a list of translations. */
export function readText(reader: Reader, pair: Pair | undefined): readonly LocalisedText[] | undefined {
  const value = pair && resolve(pair.value);
  if (!pair || !value) return undefined;
  return reader.onceIfShared(readText, value, () => {
    if (value.kind !== 'list') {
      const text = reader.string(pair);
      return text === undefined ? undefined : [{ lang: 'en', text }];
    }
    const texts = reader.items(value.items, readTranslation);
    if (texts.length > 1 && texts.length === value.items.length && !texts.some(({ lang }) => lang === 'en')) {
      const message = `"${pair.name}" is in several languages, but not in English`;
      reader.fail('missing-english', value, message, 'add a translation with "lang: en"');
    }
    reader.slips.push(...findRepeatedLanguages(value.items, texts));
    return texts;
  });
}

function readType(reader: Reader, pair: Pair | undefined): Message['type'] | undefined {
  const text = reader.string(pair);
  if (!pair || text === undefined) return undefined;
  const known = TYPES.find((type) => type === text);
  if (known) return known;
  const suggestion = TYPES.find((type) => text.toLowerCase().startsWith(type.slice(0, 3))) ?? suggestName(text, TYPES);
  const help = suggestion ? `did you mean "${suggestion}"?` : 'the types are say, warn and error';
  const message = `${quoted(text)} is not a message type, so it counts as "say"`;
  reader.problems.push(respelt(warning('unknown-message-type', pair.value, message, help), suggestion));
  return 'say';
}

function readSub(reader: Reader, node: Node): string {
  // A stand-in keeps the later ones at their index.
  return reader.stringAt(node) ?? '';
}

export function readMessage(reader: Reader, node: Node): Message | undefined {
  const fields = reader.fields(node, 'message');
  if (!fields) return undefined;
  const type = readType(reader, reader.required(fields, 'type', node, 'message'));
  const template = readText(reader, reader.required(fields, 'content', node, 'message'));
  const subsPair = fields.get('subs');
  const subs = reader.list(subsPair, readSub, true);
  const condition = reader.condition(fields.get('condition'));
  if (!type || !template) return undefined;
  const content = subsPair && subs.length > 0 ? substitute(reader, template, subs, subsPair.key) : template;
  const location = reader.locate(node);
  const message = condition === undefined ? { type, content, location } : { type, content, condition, location };
  return message as Required<typeof message> satisfies ByField<'message'>;
}
