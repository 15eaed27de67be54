import fs from 'node:fs';
import { findGame } from '@loadstone/model';
import { ba2Bytes, bsaBytes, group, record, tes3Record } from '@loadstone/testing/binary-builders';
import { createInstall } from '@loadstone/testing/sandbox';
import { expect, test, vi } from 'vitest';
import { readPluginContents } from '../../index.js';

function contentsOf(sandbox) {
  const { plugins, diagnostics } = readPluginContents(sandbox.open().install);
  const named = Object.fromEntries(plugins.map((plugin) => [plugin.name, plugin]));
  const shared = (field, a, b) => [...named[a][field]].filter((item) => named[b][field].includes(item)).length;
  return { named, shared, diagnostics };
}

test.each(['oblivion', 'skyrimse', 'starfield'])('in %s a record is known by its master, not its index', (id) => {
  const { named, shared } = contentsOf(
    createInstall(id, {
      'M.esm': { master: true, formIds: [0x801] },
      'N.esm': { master: true, formIds: [0x801] },
      'A.esp': { masters: ['M.esm'], formIds: [0x801, 0x1000802] },
      'B.esp': { masters: ['N.esm', 'm.ESM'], formIds: [0x1000801, 0x2000802] },
      'C.esp': { masters: ['N.esm'], formIds: [0x801, 0x1000802] },
    }),
  );
  expect(named['A.esp'].overrides).toBe(1);
  expect([shared('records', 'A.esp', 'B.esp'), shared('records', 'A.esp', 'C.esp')]).toEqual([1, 0]);
});

test('in Morrowind a record is known by its exact name', () => {
  const body = (...names) => Buffer.concat(names.map((name) => tes3Record('MISC', ['NAME', `${name}\0`])));
  const { named, shared } = contentsOf(
    createInstall('morrowind', {
      'M.esm': { body: body('cup', 'Fork') },
      'A.esp': { masters: ['M.esm'], body: body('cup', 'fork') },
    }),
  );
  expect([named['A.esp'].overrides, shared('records', 'A.esp', 'M.esm')]).toEqual([1, 1]);
});

test('records are found in nested groups and past a body larger than any buffer', () => {
  const game = findGame('skyrimse');
  const body = group(game, record(game, 1, Buffer.alloc(2 ** 20)), group(game, group(game), record(game, 2)));
  const { named } = contentsOf(createInstall('skyrimse', { 'A.esp': { masters: ['Skyrim.esm'], body } }));
  expect(named['A.esp'].overrides).toBe(2);
});

test('a plugin cut short is named, and keeps the records before the cut', () => {
  const sandbox = createInstall('skyrimse', { 'A.esp': { masters: ['Skyrim.esm'], formIds: [1, 2, 3] } });
  const file = sandbox.at('game/Data/A.esp');
  fs.truncateSync(file, fs.statSync(file).size - 30);
  const { named, diagnostics } = contentsOf(sandbox);
  expect(diagnostics).toMatchObject([{ code: 'damaged-plugin', file }]);
  expect(named['A.esp'].overrides).toBe(2);
});

test.each([
  ['skyrim', 'A.bsa', bsaBytes({ meshes: ['a.nif', 'b.nif'] }, 104), 'b.BSA', bsaBytes({ Meshes: ['B.nif'] }, 104)],
  ['skyrimse', 'A.bsa', bsaBytes({ x: ['a'], y: ['a'] }), 'B - Textures.bsa', bsaBytes({ y: ['a'] })],
  ['fallout4', 'A - Main.ba2', ba2Bytes(['x\\a', 'y\\a']), 'B - Any.ba2', ba2Bytes(['Y/A'])],
])('in %s, archives that hold one path overlap', (id, first, firstBytes, second, secondBytes) => {
  const files = { [`game/Data/${first}`]: firstBytes, [`game/Data/${second}`]: secondBytes };
  const { named, shared } = contentsOf(createInstall(id, { 'A.esp': {}, 'B.esp': {} }, files));
  expect([named['A.esp'].assetCount, shared('assets', 'A.esp', 'B.esp')]).toEqual([2, 1]);
});

test.each(['A.esp', 'A.bsa'])('%s that another program holds is a gap, not damage', (held) => {
  const formIds = Array.from({ length: 500 }, (_, i) => i + 1);
  const files = { 'game/Data/A.bsa': bsaBytes({ x: ['a'] }), 'game/Data/B.bsa': 'not an archive' };
  const sandbox = createInstall('skyrimse', { 'A.esp': { masters: ['Skyrim.esm'], formIds }, 'B.esp': {} }, files);
  const { install } = sandbox.open();
  const file = sandbox.at(`game/Data/${held}`);
  const open = fs.openSync;
  const spy = vi.spyOn(fs, 'openSync').mockImplementation((target, flags) => {
    if (target === file) throw Object.assign(new Error('busy'), { code: 'EBUSY', syscall: 'open' });
    return open(target, flags);
  });
  const { gaps, diagnostics } = readPluginContents(install);
  spy.mockRestore();
  expect(gaps).toMatchObject([{ file, message: expect.stringContaining('another program is using it') }]);
  expect(diagnostics.map(({ code }) => code)).toEqual(['unreadable-file', 'invalid-archive']);
});

test("a ghosted plugin's overrides count, but not its new records or its archives", () => {
  const { named, shared } = contentsOf(
    createInstall(
      'skyrimse',
      {
        'G.esp.ghost': { masters: ['Skyrim.esm'], formIds: [0x801, 0x1000802] },
        'A.esp': { masters: ['Skyrim.esm', 'G.esp'], formIds: [0x801, 0x1000802] },
      },
      { 'game/Data/G.bsa': bsaBytes({ x: ['a'] }) },
    ),
  );
  expect(named['G.esp']).toMatchObject({ overrides: 1, assetCount: 0, loadsArchive: false });
  expect(shared('records', 'A.esp', 'G.esp')).toBe(1);
});

test.each([
  ['skyrim', [0x1000800], [false, false, false]],
  ['skyrimse', [0x5000, 0x1000800, 0x1000fff], [true, false, false]],
  ['skyrimse', [0x1001000], [false, false, false]],
  ['starfield', [0x5000], [true, true, true]],
  ['starfield', [0x100ffff], [false, true, false]],
  ['starfield', [0x1010000], [false, false, false]],
])('in %s a plugin with the records %j could be light, medium, an update: %j', (id, formIds, expected) => {
  const { named } = contentsOf(createInstall(id, { 'M.esm': {}, 'A.esp': { masters: ['M.esm'], formIds } }));
  const { validAsLight, validAsMedium, validAsUpdate } = named['A.esp'];
  expect([validAsLight, validAsMedium, validAsUpdate]).toEqual(expected);
});

test.each([
  ['before', 'M.esp\nA.esp\nB.esp\n'],
  ['between', 'A.esp\nM.esp\nB.esp\n'],
  ['after', 'A.esp\nB.esp\nM.esp\n'],
])('a master that loads %s its dependants shares what each overrides', (_, list) => {
  const { shared } = contentsOf(
    createInstall(
      'skyrimse',
      {
        'M.esp': { formIds: [0x801, 0x802, 0x803, 0xffffff] },
        'A.esp': { masters: ['M.esp'], formIds: [0x801, 0x999] },
        'B.esp': { masters: ['M.esp'], formIds: [0x802, 0xffffff] },
      },
      { 'local/Plugins.txt': list },
    ),
  );
  expect([shared('records', 'A.esp', 'M.esp'), shared('records', 'B.esp', 'M.esp')]).toEqual([1, 2]);
});

test.each([
  ['skyrimse', '.bsa', (paths) => bsaBytes(Object.fromEntries(paths))],
  [
    'fallout4',
    ' - Main.ba2',
    (paths) => ba2Bytes(paths.flatMap(([folder, names]) => names.map((name) => `${folder}/${name}`))),
  ],
])('in %s, large archives share exactly the paths that are equal but for case and separators', (id, ending, build) => {
  const names = (stem, from, to) => Array.from({ length: to - from }, (_, i) => `${stem}${from + i}.nif`);
  const files = {
    [`game/Data/A${ending}`]: build([
      ['m\\x', [...names('é piece', 0, 9000), 'É piece0.nif', 'é PIECE0.nif']],
      ['m', ['x']],
    ]),
    [`game/Data/B${ending}`]: build([
      ['/M/X\\', names('é Piece', 8000, 12_000)],
      ['m\\y', names('é piece', 0, 50)],
    ]),
  };
  const { named } = contentsOf(createInstall(id, { 'A.esp': {}, 'B.esp': {} }, files));
  const [a, b] = [named['A.esp'], named['B.esp']];
  expect([a.assetCount, b.assetCount]).toEqual([9002, 4050]);
  expect(new Set([...a.assets, ...b.assets]).size).toBe(9002 + 4050 - 1000);
});
