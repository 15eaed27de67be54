import fs from 'node:fs';
import { evaluateCondition, parseCondition } from '@loadstone/conditions';
import { findGame } from '@loadstone/model';
import { executableBytes, pluginBytes } from '@loadstone/testing/binary-builders';
import { createInstall, describeOrder } from '@loadstone/testing/sandbox';
import { expect, test } from 'vitest';
import { applyLoadOrder, planLoadOrder } from '../../index.js';

const PLUGINS = { 'Skyrim.esm': { master: true }, 'A.esp': {}, 'Café.esp': {} };
const LIST = '*Café.esp\nA.esp\n';

test.each([
  ['Windows-1252', Buffer.from(LIST, 'latin1'), []],
  ['UTF-8 with a byte order mark', `\uFEFF${LIST}`, ['misread-list']],
  ['UTF-16', Buffer.from(`\uFEFF${LIST}`, 'utf16le'), ['misread-list']],
  ['CRLF, blank lines, spaces and no final newline', Buffer.from('\r\n*Café.esp  \r\n\r\nA.esp ', 'latin1'), []],
  ['another letter case', Buffer.from(LIST.toUpperCase(), 'latin1'), []],
])('a list saved with %s reads like a clean one', (_, content, codes) => {
  const opened = createInstall('skyrimse', PLUGINS, { 'local/PLUGINS.TXT': content }).open();
  expect(opened.diagnostics.map(({ code }) => code)).toEqual(codes);
  expect(describeOrder(opened.install)).toEqual(['*Skyrim.esm', '*Café.esp', 'A.esp']);
});

test('a zero-filled list is an error, not an empty order', () => {
  const opened = createInstall('skyrimse', PLUGINS, { 'local/Plugins.txt': Buffer.alloc(99) }).open();
  expect(opened).toMatchObject({ ok: false, diagnostics: [{ code: 'damaged-file' }] });
});

test('a plugin listed twice is reported with both lines', () => {
  const { diagnostics } = createInstall('skyrimse', PLUGINS, { 'local/Plugins.txt': '*A.esp\n\na.esp\n' }).open();
  expect(diagnostics).toMatchObject([{ code: 'duplicate-plugin', line: 3, related: [{ line: 1 }] }]);
});

test.each([
  ['empty', ''],
  ['truncated', pluginBytes(findGame('skyrimse')).subarray(0, 30)],
  ["another game's", pluginBytes(findGame('morrowind'))],
])('a plugin that is %s is named and left out', (_, content) => {
  const { open, at } = createInstall('skyrimse', PLUGINS, { 'game/Data/Bad.esp': content });
  expect(open().diagnostics).toMatchObject([{ code: 'invalid-plugin', file: at('game/Data/Bad.esp') }]);
  expect(open().install.plugins).toHaveLength(3);
});

test('a missing game folder is said to be so', () => {
  const { open, at } = createInstall('skyrimse', {});
  expect(open({ gamePath: at('nowhere') })).toMatchObject({
    reason: 'not-found',
    diagnostics: [{ code: 'missing-folder' }],
  });
});

test('conditions are answered from the disk, ignoring case', () => {
  const { install } = createInstall(
    'skyrimse',
    { 'A.esp': { description: 'Version: 1.2' } },
    {
      'local/Plugins.txt': '*A.esp',
      'game/Data/SKSE/Plugins/check.txt': '123456789',
      'game/Game.exe': executableBytes({ version: [1, 6, 640, 0], tables: [{ ProductVersion: '2.5' }] }),
    },
  ).open();
  const holds = (text) => evaluateCondition(parseCondition(text).condition, install.environment).value;
  const truths = [
    'checksum("skse/plugins/CHECK.txt", CBF43926)',
    'version("../game.exe", "1.6.640.0", ==)',
    'product_version("../Game.exe", "2.4", >)',
    'version("a.esp", "1.2", ==)',
    'active("a.esp")',
  ];
  expect(truths.filter(holds)).toEqual(truths);
  expect(['file("B.esp")', 'is_executable("A.esp")', 'version("A.esp", "1.2", >)'].map(holds)).toEqual([
    false,
    false,
    false,
  ]);
});

test("a Mod Organizer 2 profile lays its enabled mods over the game's, and takes the applied order", () => {
  const plugin = (spec) => pluginBytes(findGame('skyrimse'), spec);
  const { open, at, read } = createInstall('skyrimse', PLUGINS, {
    'mo2/profiles/Main/modlist.txt': '+High\r\n-Off\r\n+Low\r\n+Gone\r\n',
    'mo2/profiles/Main/plugins.txt': '*B.esp\r\n*A.esp\r\n',
    'mo2/profiles/Main/loadorder.txt': 'Skyrim.esm\r\nB.esp\r\nA.esp\r\nCafé.esp\r\n',
    'mo2/mods/High/B.esp': plugin({ description: 'v2.0' }),
    'mo2/mods/Low/b.esp': plugin({ description: 'v1.0' }),
    'mo2/mods/Low/Scripts/x.pex': '',
    'mo2/mods/Off/C.esp': plugin(),
  });
  const options = { mo2Profile: at('mo2/profiles/Main') };
  const { install, diagnostics } = open(options);
  expect(diagnostics).toMatchObject([{ code: 'missing-mod', line: 4 }]);
  expect(describeOrder(install)).toEqual(['*Skyrim.esm', '*B.esp', '*A.esp', 'Café.esp']);
  expect(install.plugins[1].version).toBe('2.0');
  expect(install.environment.exists('scripts/X.pex')).toBe(true);

  applyLoadOrder(planLoadOrder(install, ['Skyrim.esm', 'A.esp', 'B.esp', 'Café.esp']).plan, at('backups'));
  expect(read('mo2/profiles/Main/loadorder.txt', 'utf8')).toBe('Skyrim.esm\r\nA.esp\r\nB.esp\r\nCafé.esp\r\n');
  expect(read('mo2/profiles/Main/plugins.txt')).toBe('*A.esp\r\n*B.esp\r\nCafé.esp\r\n');
  expect(read('local/Plugins.txt')).toBe('');
});

test('a local folder without a list is worth a warning', () => {
  const { open, at } = createInstall('skyrimse', PLUGINS);
  fs.rmSync(at('local/Plugins.txt'));
  expect(open().diagnostics).toMatchObject([{ code: 'missing-list' }]);
});

test.each([
  ['skyrimse', { 'game/TESV.exe': '' }, PLUGINS, 'it has TESV.exe'],
  ['fallout4', {}, PLUGINS, 'it has Skyrim.esm'],
  ['skyrim', { 'local/Plugins.txt': '*A.esp\n' }, PLUGINS, 'marks plugins with *'],
])("another game's install opened as %s can be read, but not written", (id, files, plugins, sign) => {
  const { install, diagnostics } = createInstall(id, plugins, files).open();
  expect(diagnostics).toMatchObject([{ code: 'wrong-game', message: expect.stringContaining(sign) }]);
  expect(planLoadOrder(install, Object.keys(plugins))).toMatchObject({
    ok: false,
    diagnostics: [{ code: 'wrong-game' }],
  });
});

test("a game that has another's main master beside its own is not suspected", () => {
  const plugins = { 'FalloutNV.esm': { master: true }, 'Fallout3.esm': { master: true } };
  expect(createInstall('falloutnv', plugins).open().diagnostics).toEqual([]);
});
