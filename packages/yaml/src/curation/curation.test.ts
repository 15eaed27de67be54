import { NO_CURATION } from '@loadstone/model';
import { curationFileSchema } from '@loadstone/model/schemas';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { toJSONSchema } from 'zod';
import { editCuration } from './edit-curation.js';
import { readCuration } from './read-curation.js';
import { CURATION_KEYS } from './read-sections.js';

const read = (content) => readCuration({ name: 'loadstone.yaml', content });
const edit = (content, changes) =>
  editCuration({ name: 'loadstone.yaml', content }, { ...read(content).curation, ...changes });

const WHOLE = `version: 1
frozen: [Inn.esp, Röad.esp]
ignore:
  - { plugin: Inn.esp, after: Röad.esp }
hide:
  - { plugin: Inn.esp, text: This version is obsolete. }
  - { code: missing-requirement, other: skse64_loader.exe }
userlists: [list/rules.yaml]
`;

test.each([
  ['UTF-8', Buffer.from(WHOLE)],
  ['UTF-8 with a mark and CRLF', Buffer.from(`\uFEFF${WHOLE.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\uFEFF${WHOLE}`, 'utf16le')],
  ['Windows-1252', Buffer.from(WHOLE, 'latin1')],
])('a file in %s reads as the schema has it', (_, bytes) => {
  const { version, ...expected } = curationFileSchema.parse(parse(WHOLE));
  expect(read(bytes)).toMatchObject({ curation: expected, diagnostics: [], locations: { ignore: [{ line: 4 }] } });
});

test.each(['', '# nothing yet\n', '{}', 'frozen:\n'])('%j says nothing', (text) => {
  expect(read(text)).toMatchObject({ curation: NO_CURATION, diagnostics: [] });
});

test.each([
  ['frozen: [Inn.esp, Road.esp\n', 'yaml-syntax', 1],
  ['\nfrozn: [Inn.esp]', 'unknown-key', 2],
  ['freeze: [Inn.esp]', 'unknown-key', 1],
  ['frozen: [Inn.esp]\nfrozen: [Road.esp]', 'duplicate-key', 2],
  ['frozen:\n  - *Inn.esp', 'unknown-alias', 2],
  ['frozen:\n  - Inn: Rooms.esp', 'wrong-type', 2],
  ['ignore:\n  - { plugin: Inn.esp }', 'missing-key', 2],
  ['hide: [{ plugin: Inn.esp }]', 'missing-key', 1],
  ['plugins: []', 'wrong-file', 1],
  ['version: 2', 'wrong-type', 1],
  ['Inn.esp\nRoad.esp', 'wrong-type', 1],
  ['frozen: [Inn.esp]\n\0\0\0', 'damaged-file', 2],
])('%j is an error at its line, and is not edited', (text, code, line) => {
  expect(read(text).diagnostics).toMatchObject([{ severity: 'error', code, file: 'loadstone.yaml', line }]);
  expect(edit(text, { frozen: ['Mill.esp'] }).ok).toBe(false);
});

test('a key that looks like none of ours is only a warning', () => {
  expect(read('author: me').diagnostics).toMatchObject([{ severity: 'warning', code: 'unknown-key' }]);
});

test('an edit changes only the lines concerned, and comments move with their plugins', () => {
  const text = '# My list\r\nfrozen:\r\n- Inn.esp # cosy\r\n# Roads\r\n- Road.esp\r\n- Old.esp\r\nhide: []';
  expect(edit(text, { frozen: ['road.esp', 'New #2.esp', 'Inn.esp'] }).text).toBe(
    "# My list\r\nfrozen:\r\n# Roads\r\n- Road.esp\r\n- 'New #2.esp'\r\n- Inn.esp # cosy\r\nhide: []",
  );
  expect(edit('frozen: []\n', { frozen: ['A.esp', 'B.esp'] }).text).toBe('frozen:\n  - A.esp\n  - B.esp\n');
  expect(JSON.parse(edit('{"frozen": ["A.esp"]}', { frozen: ['B.esp', 'A.esp'], userlists: ['u'] }).text)).toEqual({
    frozen: ['B.esp', 'A.esp'],
    userlists: ['u'],
  });
});

test('an edit that an alias would carry to another list is refused', () => {
  expect(edit('frozen: &all [A.esp]\nuserlists: *all\n', { frozen: ['A.esp', 'B.esp'] }).ok).toBe(false);
});

test('after any series of edits the file says what was wanted, to another parser too', () => {
  const name = fc.constantFrom('A.esp', 'b, c.esp', '[x] #1.esp', "It's: é.esp", '*star.esp', '1.0', 'no', '- y.esp');
  const some = (item) => fc.uniqueArray(item, { selector: JSON.stringify, maxLength: 5 });
  const record = (fields) => fc.record(fields, { noNullPrototype: true });
  const curation = record({
    frozen: some(name),
    ignore: some(record({ plugin: name, after: name })),
    hide: some(fc.oneof(record({ text: fc.constantFrom('a\n\n*b*', ' "c" ') }), record({ plugin: name, code: name }))),
    userlists: some(name),
  });
  const start = fc.constantFrom('', '# hello', WHOLE, 'frozen: A.esp', '{ frozen: [\n  A.esp,\n  Z.esp ] }', 'hide:\n');
  const check = (first, series) =>
    void series.reduce((content, wanted) => {
      const { text } = edit(content, wanted);
      expect(read(text)).toMatchObject({ curation: wanted, diagnostics: [] });
      expect([parse(text)?.frozen ?? []].flat()).toEqual(wanted.frozen);
      return text;
    }, first);
  fc.assert(fc.property(start, fc.array(curation, { maxLength: 3 }), check), { numRuns: 120, seed: 20 });
});

test('the shipped JSON Schema is what the zod schema gives, with the keys that the reader knows', async () => {
  const schema = toJSONSchema(curationFileSchema, { target: 'draft-7', io: 'input' });
  const { ignore, hide } = schema.properties;
  const keysOf = (...maps) => [...new Set(maps.flatMap(({ properties }) => Object.keys(properties)))];
  expect({ root: keysOf(schema), ignore: keysOf(ignore.items), hide: keysOf(...hide.items.anyOf) }).toEqual(
    CURATION_KEYS,
  );
  await expect(`${JSON.stringify(schema, undefined, 2)}\n`).toMatchFileSnapshot('../../loadstone.schema.json');
});

test.each([
  'frozen:\n  # head\n  - Inn.esp # cosy\n  - Road.esp # long\n# tail\n',
  'frozen: [ # head\n  Inn.esp, # cosy\n  Road.esp # long\n  ] # tail\n',
  'frozen: [Road.esp] # head\nignore:\n  - plugin: A.esp # cosy\n    # long\n    after: B.esp # tail\n',
  'frozen: [] # head\nhide:\n  - { code: thawed } # cosy\n  # long\n# tail',
])('no edit deletes a comment of %j', (text) => {
  for (const frozen of [[], ['Road.esp'], ['New.esp', 'Road.esp', 'Inn.esp']]) {
    const edited = edit(text, { frozen, ignore: [], hide: [] }).text;
    expect(read(edited).curation).toEqual({ ...NO_CURATION, frozen });
    expect(edited.match(/# \w+/g).sort()).toEqual(['# cosy', '# head', '# long', '# tail']);
  }
});
