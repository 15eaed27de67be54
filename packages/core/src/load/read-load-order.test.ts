import { readFileSync } from 'node:fs';
import { encodeText, findGame } from '@loadstone/model';
import { file, listOf, snapshotOf } from '@loadstone/testing/inputs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLoadOrder } from '../index.js';

const read = (content) => readLoadOrder(file('input', content));
const mastersOf = (...names) =>
  listOf(names)
    .plugins.filter(({ master }) => master)
    .map(({ name }) => name);
const LIST = '# comment\nSkyrim.esm\nMiner’s Café.esp\n';
const SNAPSHOT = '{\n  "plugins": [\n    { "name": "Miner’s Café.esp", "records": [1] }\n  ]\n}\n';

test.each([LIST, SNAPSHOT])('a file reads the same however it was saved', (clean) => {
  const saved = [
    encodeText(clean, { encoding: 'utf-8', byteOrderMark: true }),
    encodeText(clean, { encoding: 'utf-16le', byteOrderMark: true }),
    encodeText(clean, { encoding: 'windows-1252', byteOrderMark: false }),
    clean.replaceAll('\n', '  \r\n\r\n'),
    clean.trimEnd(),
  ];
  for (const content of saved)
    expect(read(content)).toMatchObject({ diagnostics: [], loadOrder: { plugins: read(clean).loadOrder.plugins } });
});

test('plugins above the last master by extension are masters too, unless that master was just appended', () => {
  expect(mastersOf('Skyrim.esm', 'Flagged.esp', 'Small.esl', 'A.esp')).toEqual([
    'Skyrim.esm',
    'Flagged.esp',
    'Small.esl',
  ]);
  expect(mastersOf('Skyrim.esm', 'A.esp', 'New.esm')).toEqual(['Skyrim.esm', 'New.esm']);
  expect(mastersOf('A.esp', 'Skyrim.esm', 'B.esp')).toEqual(['Skyrim.esm']);
});

test('stars mark the active plugins, and a list without stars is all active', () => {
  expect(listOf(['*A.esp', 'B.esp']).plugins.map(({ active }) => active)).toEqual([true, false]);
  expect(listOf(['A.esp', 'B.esp']).plugins.map(({ active }) => active)).toEqual([true, true]);
});

test("a list that omits the game's own plugins does not deny that they are there", () => {
  const { answer } = listOf(['*A.esp'], findGame('skyrimse'));
  const values = ['Skyrim.esm', 'Dawnguard.esm', 'A.esp', 'B.esp'].map((name) => answer(`active("${name}")`).value);
  expect(values).toEqual([true, undefined, true, false]);
});

test('a plugin listed twice is reported, and its last line counts', () => {
  const { loadOrder, diagnostics } = read('A.esp\nB.esp\na.ESP\n');
  expect(loadOrder.plugins.map(({ name }) => name)).toEqual(['B.esp', 'a.ESP']);
  expect(diagnostics).toMatchObject([
    { severity: 'warning', code: 'duplicate-plugin', line: 1, related: [{ line: 3 }] },
  ]);
});

test('a name in brackets does not make a list a snapshot', () => {
  expect(read('[T] Tents.esp\n').loadOrder.plugins).toMatchObject([{ name: '[T] Tents.esp' }]);
});

test.each([
  ["plugins:\n  - name: 'A.esp'\n", 'wrong-file', 1, 'metadata file'],
  ['+Some Mod\n-Other Mod\n', 'wrong-file', 1, 'list of mods'],
  ['<!doctype html>', 'wrong-file', 1, 'HTML'],
  ['A.esp\nB.esp\nnotes\n', 'invalid-plugin-list', 3, '"notes"'],
  ['{\n"plugins": [\n{"name": "A.esp"},\n]}', 'invalid-snapshot', 4, 'comma'],
  ['{\n"plugins": [', 'invalid-snapshot', 2, 'ends too early'],
  [
    '{"plugins": [\n{"name": "A.esp",\n"master": "yes"}]}',
    'invalid-snapshot',
    3,
    'plugins[0].master must be true or false',
  ],
  ['{"plugins": [],\n"snapshotVersion": 2}', 'invalid-snapshot', 2, 'newer Loadstone'],
  ['{"plugins": [{"name": "A.esp",\n"mastres": []}]}', 'unknown-key', 2, 'mastres'],
  ['['.repeat(5000), 'limit-exceeded', 1, 'nested'],
])('bad input %# is named with its line', (content, code, line, words) => {
  expect(read(content).diagnostics).toMatchObject([{ code, line, message: expect.stringContaining(words) }]);
});

test('too many plugins are refused', () => {
  expect(read(Array.from({ length: 30_001 }, (_, i) => `${i}.esp`).join('\n'))).toMatchObject({
    diagnostics: [{ code: 'limit-exceeded' }],
  });
});

test("a snapshot's recorded answers win, and the plugins settle what they can", () => {
  const { answer } = snapshotOf([{ name: 'A.esp' }], { conditions: { 'active("A.esp")': false } });
  expect(['active("A.esp")', 'file("A.esp")', 'file("a.dll")'].map((text) => answer(text).value)).toEqual([
    false,
    true,
    undefined,
  ]);
});

test('a damaged file gives a load order or an error, never a crash', () => {
  const damage = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 0, max: 255 })), { minLength: 1, maxLength: 6 });
  const check = (clean, changes, length) => {
    const bytes = new TextEncoder().encode(clean).slice(0, length);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    const { loadOrder, diagnostics } = read(bytes);
    expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(loadOrder === undefined);
  };
  fc.assert(fc.property(fc.constantFrom(LIST, SNAPSHOT), damage, fc.integer({ min: 1, max: 200 }), check), {
    numRuns: 1000,
  });
});

test('a list that mixes UTF-8 and Windows-1252 lines keeps both names', () => {
  const { loadOrder } = read(Buffer.concat([Buffer.from('Café.esp\n'), Buffer.from('Thé.esp\n', 'latin1')]));
  expect(loadOrder.plugins.map(({ name }) => name)).toEqual(['Café.esp', 'Thé.esp']);
});

const BYTES = {
  1251: '\xc4\xee\xf0\xee\xe3\xe8',
  1250: '\xa3\xb9ka',
  932: '\x93\xb9\x95\x5c',
  936: '\xc2\xb7\xb5\xc6',
};

test.each([
  [1251, 'Дороги'],
  [1250, 'Łąka'],
  [932, '道表'],
  [936, '路灯'],
])('a list in code page %i is read when that is given, beside UTF-8 lines, and queried otherwise', (codePage, name) => {
  const list = file(
    'list',
    Buffer.concat([Buffer.from('*灯.esp\r\n'), Buffer.from(`*${BYTES[codePage]}.esp\r\n`, 'latin1')]),
  );
  expect(readLoadOrder(list, { codePage })).toMatchObject({
    diagnostics: [],
    loadOrder: { plugins: [{ name: '灯.esp' }, { name: `${name}.esp` }] },
  });
  const query = readLoadOrder(list).diagnostics.find(({ code }) => code === 'code-page');
  expect(query).toMatchObject({ severity: 'warning', line: 2 });
  expect(query.related).toContainEqual({ message: `in code page ${codePage} it is "*${name}.esp"` });
});

test('Western names are not queried, and a code page that cannot be right is an error', () => {
  const western = encodeText('Größe.esp\nCoração.esp\nL’Été – v2.esp\n¿Qué.esp\nÞórr².esp\n', {
    encoding: 'windows-1252',
  });
  expect(read(western).diagnostics).toEqual([]);
  for (const codePage of [65001, 7])
    expect(readLoadOrder(file('list', western), { codePage })).toMatchObject({
      diagnostics: [{ severity: 'error', code: 'code-page' }],
    });
});

test('a snapshot that the first release wrote opens whole', () => {
  const content = readFileSync(new URL('./fixtures/snapshot-0.1.0.json', import.meta.url));
  const { plugins, earlyLoaders } = JSON.parse(content);
  const { loadOrder, form, diagnostics } = read(content);
  expect([form, diagnostics]).toEqual(['snapshot', []]);
  expect(loadOrder).toMatchObject({ game: { id: 'skyrimse' }, plugins, earlyLoaders });
  expect(loadOrder.answer('active("Better Roads.esp")').value).toBe(true);
});

test('an empty list is worth a warning', () => {
  expect(read('').diagnostics).toMatchObject([{ severity: 'warning', message: 'the list is empty' }]);
});

test('a comment above a snapshot is named as the fault', () => {
  const [{ code, line, message }] = read(`// mine\n${SNAPSHOT}`).diagnostics;
  expect([code, line, message]).toEqual(['invalid-snapshot', 1, expect.stringContaining('comment')]);
});
