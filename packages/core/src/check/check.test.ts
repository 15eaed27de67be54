import { findGame } from '@loadstone/model';
import { chainOf, codesOf, listOf, metadataOf, snapshotOf } from '@loadstone/testing/inputs';
import { expect, test } from 'vitest';
import { check, demoteMasterlistSlips, findGameIndexes, groupDiagnostics } from '../index.js';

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

test('a finding names its plugin', () => {
  const found = withPlugins(entry('req: [Gone.esp]\n    msg: [{type: say, content: Hi}]'), [
    { name: 'a.ESP', masters: ['X.esm'] },
  ]);
  expect(found.map(({ plugin }) => plugin)).toEqual(['a.ESP', 'a.ESP', 'a.ESP']);
});

test.each([
  ['morrowind', ['warning missing-master']],
  ['openmw', ['warning missing-master']],
  ['starfield', ['warning missing-master']],
  ['skyrimse', []],
])('in %s an inactive plugin without its master gives %j', (game, codes) => {
  expect(codesOf(withPlugins('{}', [{ name: 'A.esp', active: false, masters: ['Gone.esm'] }], { game }))).toEqual(
    codes,
  );
});

test.each([
  ['own-master', [{ name: 'A.esp', active: false, masters: ['a.esp'] }]],
  ['light-needs-non-master', [{ name: 'A.esl', master: true, light: true, masters: ['B.esp'] }, { name: 'B.esp' }]],
])('%s is an error, told once although it is a cycle too', (code, plugins) => {
  const found = withPlugins('{}', plugins);
  expect(codesOf(found)).toEqual([`error ${code}`, 'error cycle']);
  expect(codesOf(groupDiagnostics(found))).toEqual([`error ${code}`]);
});

test('a light .esp may need a non-master', () => {
  expect(withPlugins('{}', [{ name: 'B.esp' }, { name: 'A.esp', light: true, masters: ['B.esp'] }])).toEqual([]);
});

test.each([
  [{ name: 'BlueprintShips-A.esm', master: true, blueprint: true, masters: ['Ship.esm'] }, []],
  [{ name: 'A.esm', master: true, masters: ['Ship.esm'] }, ['blueprint-master']],
  [{ name: 'A.esp', blueprint: true }, ['blueprint-non-master']],
  [{ name: 'blueprintships-A.esm', master: true }, ['invalid-blueprint-ships']],
  [{ name: 'BlueprintShips-A.esp' }, ['invalid-blueprint-ships', 'invalid-blueprint-ships']],
])('in Starfield %j is warned of %j', (plugin, codes) => {
  const found = withPlugins('{}', [{ name: 'Ship.esm', master: true, blueprint: true }, plugin], { game: 'starfield' });
  expect(codesOf(found)).toEqual(codes.map((code) => `warning ${code}`));
});

test.each([
  ['skyrimvr', '', ['error', 'warning']],
  ['skyrimvr', 'skyrimvresl', []],
  ['fallout4vr', 'skyrimvresl', ['error', 'warning']],
  ['fallout4vr', 'falloutvresl', []],
  ['fallout4vr', 'Daytripper4', []],
  ['skyrimse', '', []],
])('light plugins in %s, with the enabler %j', (game, enabler, severities) => {
  const plugins = [{ name: 'A.esl', master: true, light: true }, { name: 'B.esp', light: true }, { name: 'C.esp' }];
  const files = ['SKSE/Plugins/skyrimvresl', 'F4SE/Plugins/falloutvresl', 'F4SE/Plugins/Daytripper4'];
  const conditions = Object.fromEntries(files.map((file) => [`file("${file}.dll")`, file.endsWith(`/${enabler}`)]));
  const found = withPlugins('{}', plugins, { game, conditions });
  expect(codesOf(found)).toEqual(severities.map((severity) => `${severity} unsupported-light-plugin`));
  const indexes = [...findGameIndexes(snapshotOf(plugins, { game, conditions })).values()];
  expect(indexes).toEqual(severities.length > 0 ? ['00', '01'] : ['FE:000', 'FE:001', '00']);
});

test('where the light flag is ignored, light plugins count against the limit on full ones', () => {
  const plugins = Array.from({ length: 256 }, (_, i) => ({ name: `${i}.esp`, light: true }));
  const isOver = (isThere) =>
    withPlugins('{}', plugins, {
      game: 'skyrimvr',
      conditions: { 'file("SKSE/Plugins/skyrimvresl.dll")': isThere },
    }).some(({ code }) => code === 'too-many-plugins');
  expect([isOver(false), isOver(true)]).toEqual([true, false]);
});

test.each([
  ['skyrimse', ['*A.esp'], ['Harbour.esp']],
  [undefined, ['*A.esp'], ['Harbour.esp']],
  ['skyrimse', ['*Skyrim.esm', '*A.esp'], ['Harbour.esp']],
  ['skyrimse', ['Skyrim.esm', 'A.esp'], ['ccfish.esm', '_ResourcePack.esl', 'Harbour.esp']],
  ['skyrimse', ['*Skyrim.esm', '*ccOther.esl', '*A.esp'], ['ccfish.esm', '_ResourcePack.esl', 'Harbour.esp']],
  ['skyrim', ['A.esp'], ['ccfish.esm', 'Harbour.esp']],
])('in %s, the list %j shows that %j are missing', (game, names, missing) => {
  const metadata = metadataOf(entry('req: [ccfish.esm, _ResourcePack.esl, Harbour.esp]'));
  const found = check(metadata, { loadOrder: listOf(names, game && findGame(game)) });
  expect(found.flatMap(({ message }) => /requires (.*), which/.exec(message)?.[1] ?? [])).toEqual(missing);
});

test.each([
  ['Caf\u00e9.esp', '{ name: Cafe\u0301.esp, after: [A.esp] }', 1],
  ['Cafe\u0301.esp', '{ name: A.esp, after: [CAF\u00c9.esp] }', 1],
  ['Cafe\u0301.esp', "{ name: 'Caf\u00e9.*\\.esp', after: [A.esp] }", 1],
  ['Caf\u00e9.esp', '{ name: Caf\u00e9.esp, after: [A.esp, Cafe.esp] }', 0],
])('a name that misses %s only by how its accent is stored is pointed out: %s', (name, rule, count) => {
  const found = withPlugins(`plugins: [${rule}]`, [{ name }, { name: 'A.esp' }]);
  expect(found).toMatchObject(Array(count).fill({ code: 'similar-names', severity: 'warning', line: 1 }));
});

const withFacts = (masterlist, game, facts) =>
  check(metadataOf(masterlist), {
    loadOrder: snapshotOf([{ name: 'A.esp' }], { game }),
    facts: { plugin: () => undefined, crc: () => undefined, bashTagsFile: () => undefined, ...facts },
  });

test.each([
  ['skyrimse', 0.94, 1],
  ['skyrimse', 1.7, 0],
  ['skyrim', 0.94, 0],
  ['fallout4', 0.95, 0],
  ['falloutnv', 0.94, 1],
])('in %s a header version of %d, as a 32-bit float, gives %d warnings', (game, version, count) => {
  const found = withFacts('{}', game, { plugin: () => ({ headerVersion: Math.fround(version) }) });
  expect(found.map(({ code, message }) => [code, message.includes(`version ${version},`)])).toEqual(
    Array(count).fill(['old-header', true]),
  );
});

test('a BashTags file is noted where it contradicts a suggestion that applies', () => {
  const tags = entry(`tag: [Relev, -Delev, Names, Sound, {name: Stats, condition: 'active("B.esp")'}]`);
  const bashTagsFile = () => '# -Sound\r\n -Relev , Names # -Names\r\nDelev,-Stats,-sound';
  expect(withFacts(tags, 'oblivion', { bashTagsFile })).toMatchObject([
    { severity: 'info', code: 'bash-tags-overridden', message: expect.stringMatching(/for Delev, Relev$/) },
  ]);
});

test.each([
  [255, true, []],
  [256, true, ['warning needs-extender']],
  [256, false, ['warning too-many-plugins']],
  [1024, true, ['warning too-many-plugins']],
])('%d plugins in Morrowind, with MWSE present: %s', (length, isPresent, codes) => {
  const plugins = Array.from({ length }, (_, i) => ({ name: `${i}.esp` }));
  const found = withPlugins('{}', plugins, { game: 'morrowind', conditions: { 'file("../MWSE.dll")': isPresent } });
  expect(codesOf(found)).toEqual(codes);
});

test.each([
  ["the game's ungrouped master", { name: 'FalloutNV.esm' }, {}],
  ['an early loader', { name: 'M.esp' }, { earlyLoaders: ['M.esp'] }],
  ['a master in an earlier tier', { name: 'M.esm', master: true }, {}],
])('nobody is blamed for being grouped before %s', (_, master, more) => {
  const rules = `${chainOf('Early', 'default')}${entry('group: Early')}`;
  expect(withPlugins(rules, [master, { name: 'A.esp', masters: [master.name] }], more)).toEqual([]);
});

test("the masterlist's slips become notes for a player, but not its messages nor the userlist's slips", () => {
  const text = `groups: [{name: Alone}]\n${entry('afer: [B.esp]\n    msg: [{type: warn, content: Mind}]')}`;
  const metadata = metadataOf(text, entry('grup: x'));
  const found = [...metadata.diagnostics, ...check(metadata, { loadOrder: snapshotOf([{ name: 'A.esp' }]) })];
  expect(codesOf(demoteMasterlistSlips(found, metadata))).toEqual([
    'info unknown-key',
    'warning unknown-key',
    'info unlinked-group',
    'warning message',
  ]);
});

test.each([
  ['skyrimse', {}, ['warning before-master']],
  ['oblivion', {}, ['warning before-master']],
  ['openmw', {}, ['error openmw-config']],
  ['skyrimse', { active: false }, []],
])('in %s, a plugin %j above its master gives %j', (game, more, codes) => {
  const plugins = [{ name: 'Patch.esp', masters: ['inn.esp'], ...more }, { name: 'Inn.esp' }];
  expect(codesOf(withPlugins('{}', plugins, { game }))).toEqual(codes);
  expect(withPlugins('{}', plugins.toReversed(), { game })).toEqual([]);
});

test('a master file that is listed below its plugin is no fault, as the game loads it first', () => {
  const plugins = [
    { name: 'Patch.esp', masters: ['Inn.esm'] },
    { name: 'Inn.esm', master: true },
  ];
  expect(withPlugins('{}', plugins, { game: 'skyrimse' })).toEqual([]);
});
