import { createGroup } from '@loadstone/model';
import { metadataFileSchema } from '@loadstone/model/schemas';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readGroup, writeGroup, writeMetadata } from '../index.js';
import { read, withoutLocations } from '../testing/read.js';

const AWKWARD = ['', '123', 'true', 'null', '~', '<<', '__proto__', 'a"b', "a'b", 'a: b', '- a', ' a', '{0}', '```'];
const text = fc.oneof(
  fc.constantFrom(...AWKWARD, 'a\n```\n b\n', '\u00a0a', '\u001b[31m', '\0', '\u2028'),
  fc.string({ unit: 'binary', maxLength: 6 }),
  fc.string(),
);
const few = (item) => fc.array(item, { maxLength: 2 });
const uniquelyNamed = (item) => fc.uniqueArray(item, { maxLength: 3, selector: ({ name }) => name });
const structure = (required, optional = {}) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });

const condition = fc.constant('not file("A.esp")');
const count = fc.integer({ min: 0, max: 0xffff_ffff });
const translations = fc
  .tuple(fc.constantFrom(['en'], ['de'], ['fr', 'en']), text)
  .map(([languages, words]) => languages.map((lang) => ({ lang, text: words })));
const detail = fc.oneof(fc.constant([]), translations);
const group = structure({ name: text, description: text, after: few(text) }).map(createGroup);
const files = few(structure({ name: text, detail }, { display: text, condition, constraint: condition }));
const messages = few(
  structure({ type: fc.constantFrom('say', 'warn', 'error'), content: translations }, { condition }),
);
const cleaning = few(structure({ crc: count, util: text, itm: count, udr: count, nav: count, detail }, { condition }));
const plugin = structure(
  {
    name: fc.constantFrom('A.esp', "B's.esp", '[C] #1.esp', 'D.*\\.es(m|p)'),
    ...{ after: files, req: files, inc: files, msg: messages, dirty: cleaning, clean: cleaning },
    tag: few(structure({ name: fc.constantFrom('Relev', 'C.Water'), add: fc.boolean() }, { condition })),
    url: few(structure({ link: text }, { name: text })),
  },
  { group: text },
);
const document = structure({
  groups: uniquelyNamed(group),
  plugins: uniquelyNamed(plugin),
  globals: messages,
  bashTags: few(text),
});

test('a written document reads back the same, with nothing in it that LOOT would refuse', () => {
  fc.assert(
    fc.property(document, (original) => {
      const written = writeMetadata(original);
      const reading = read(Buffer.from(written));
      expect(reading.diagnostics).toEqual([]);
      expect(withoutLocations(reading.document)).toEqual(original);
      expect(metadataFileSchema.safeParse(parse(written)).error).toBeUndefined();
    }),
    { numRuns: 300 },
  );
});

test('a written group reads back the same', () => {
  fc.assert(
    fc.property(group, (original) => {
      expect(withoutLocations(readGroup({ name: 'g', content: writeGroup(original) }))).toEqual({
        group: original,
        diagnostics: [],
      });
    }),
  );
});
