import { expect, test } from 'vitest';
import { check } from '../index.js';
import { chainOf, codesOf, metadataOf, snapshotOf } from '../testing/inputs.js';

const withPlugins = (masterlist, plugins, more, language) =>
  check(metadataOf(masterlist), { loadOrder: snapshotOf(plugins, more), language });
const entry = (fields) => `plugins:\n  - name: A.esp\n    ${fields}\n`;

test('one run reports every problem with groups, without any plugins', () => {
  const metadata = metadataOf(`groups:
  - {name: a, after: [b, gone]}
  - {name: b, after: [a]}
  - {name: Default}
plugins:
  - {name: A.esp, group: nowhere}
`);
  expect(check(metadata).map(({ code, line }) => `${code} ${line}`)).toEqual([
    'undefined-group 2',
    'cycle 3',
    'undefined-group 6',
    'similar-names 4',
    'unlinked-group 4',
  ]);
});

test('a bad condition is an error where it stands, and a dangling "or" a warning', () => {
  const { diagnostics } = metadataOf(
    entry(`after:\n      - {name: B.esp, condition: 'file(B)'}\n      - {name: B.esp, condition: 'file("B") or'}`),
  );
  expect(diagnostics).toMatchObject([
    { severity: 'error', code: 'invalid-condition', line: 4 },
    { severity: 'warning', line: 5 },
  ]);
});

test('a loop of unconditional rules is a warning until its plugins are installed together', () => {
  const loop = "plugins:\n  - {name: A.esp, after: [B.esp]}\n  - {name: 'B.*\\.esp', req: [A.esp]}\n";
  expect(codesOf(withPlugins(loop, [{ name: 'A.esp' }]))).toEqual(['warning cycle']);
  expect(codesOf(withPlugins(loop, [{ name: 'A.esp' }, { name: 'B.esp' }]))).toEqual(['error cycle']);
  expect(check(metadataOf(loop.replace('[B.esp]', `[{name: B.esp, condition: 'file("x")'}]`)))).toEqual([]);
});

test('only active plugins that are not Filter patches need their masters', () => {
  const needy = { name: 'A.esp', masters: ['Gone.esm', 'off.esm'] };
  const off = { name: 'Off.esm', master: true, active: false };
  expect(codesOf(withPlugins('{}', [off, needy]))).toEqual(['error missing-master', 'error inactive-master']);
  expect(withPlugins('{}', [off, { ...needy, active: false }])).toEqual([]);
  expect(withPlugins(entry('tag: [Filter]'), [off, needy])).toEqual([]);
});

test('an inactive plugin satisfies a requirement and is no incompatibility', () => {
  const plugins = [{ name: 'A.esp' }, { name: 'On.esp' }, { name: 'Off.esp', active: false }];
  const found = withPlugins(entry('req: [Off.esp, Gone.esp, x.dll, y.dll]\n    inc: [Off.esp, On.esp]'), plugins, {
    conditions: { 'file("x.dll")': false },
  });
  expect(found.map(({ message }) => message)).toEqual([
    'A.esp requires Gone.esp, which is missing',
    'A.esp requires x.dll, which is missing',
    'A.esp is incompatible with On.esp, and both are present',
    "1 check was left out because its condition needs the game's files",
  ]);
});

test('a light plugin takes one index from the full plugins', () => {
  const full = Array.from({ length: 255 }, (_, i) => ({ name: `${i}.esp` }));
  expect(withPlugins('{}', full, { game: 'skyrimse' })).toEqual([]);
  expect(withPlugins('{}', [...full, { name: 'L.esp', light: true }], { game: 'skyrimse' })).toMatchObject([
    { code: 'too-many-plugins', message: expect.stringContaining('254') },
  ]);
});

test('a plugin grouped earlier than its own master is pointed out', () => {
  const found = withPlugins(`${chainOf('Early', 'default')}${entry('group: Early')}`, [
    { name: 'M.esp' },
    { name: 'A.esp', masters: ['M.esp'] },
  ]);
  expect(found).toMatchObject([{ severity: 'warning', code: 'grouped-before-master', line: 7 }]);
});

test('dirt is reported only for the matching checksum', () => {
  const conditions = { 'checksum("A.esp", FF)': true, 'checksum("A.esp", 1)': false };
  const found = withPlugins(
    entry('dirty: [{crc: 0xFF, util: Editor, itm: 2}, {crc: 1, util: Other}]'),
    [{ name: 'A.esp' }],
    { conditions },
  );
  expect(found).toMatchObject([
    { code: 'dirty-plugin', message: 'A.esp needs cleaning: Editor found 2 identical-to-master records' },
  ]);
});

test('messages keep their level and come in the language asked for', () => {
  const messages = `msg: [{type: warn, content: [{lang: en, text: Hello}, {lang: de, text: Hallo}]}, {type: say, content: Hidden, condition: 'active("B.esp")'}]`;
  expect(withPlugins(entry(messages), [{ name: 'A.esp' }], {}, 'de')).toMatchObject([
    { severity: 'warning', code: 'message', message: 'A.esp: Hallo' },
  ]);
});
