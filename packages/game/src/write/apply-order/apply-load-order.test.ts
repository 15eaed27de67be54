import fs from 'node:fs';
import { GAMES } from '@loadstone/model';
import { pluginBytes } from '@loadstone/testing/binary-builders';
import { captureTree, createInstall, describeOrder } from '@loadstone/testing/sandbox';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { applyLoadOrder, planLoadOrder, undoLoadOrder } from '../../index.js';

afterEach(() => vi.restoreAllMocks());

const latin1 = (text) => Buffer.from(text, 'latin1');
const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);

function listsFor({ id, mechanism, mainMaster, dataFolder }) {
  if (id === 'morrowind') {
    const files = `GameFile0=${mainMaster}\r\nGameFile1=A.esp\r\nGameFile2=Café.esp\r\n`;
    return { 'game/Morrowind.ini': latin1(`[General]\r\n; é\r\nX=1\r\n[Game Files]\r\n${files}[Archives]\r\nY=2`) };
  }
  if (mechanism === 'asterisk') return { 'local/Plugins.txt': latin1('*A.esp\r\nB.esp\r\n*Café.esp\r\n') };
  const folder = id === 'oblivionremastered' ? `game/${dataFolder}` : 'local';
  return {
    [`${folder}/Plugins.txt`]: latin1(`${mainMaster}\r\nA.esp\r\nCafé.esp\r\n`),
    ...(mechanism === 'two-files' && {
      [`${folder}/loadorder.txt`]: `${mainMaster}\r\nA.esp\r\nB.esp\r\nCafé.esp\r\n`,
    }),
  };
}

function setUp(id, files = {}, morePlugins = {}) {
  const game = GAMES.find((each) => each.id === id);
  const plugins = { [game.mainMaster]: { master: true }, 'A.esp': {}, 'B.esp': {}, 'Café.esp': {}, ...morePlugins };
  const sandbox = createInstall(id, plugins, { ...listsFor(game), ...files });
  const { install } = sandbox.open();
  const plan = (...names) => planLoadOrder(install, [game.mainMaster, ...names]);
  const backups = sandbox.at('backups');
  return { ...sandbox, plan, backups, reverse: () => applyLoadOrder(plan('Café.esp', 'B.esp', 'A.esp').plan, backups) };
}

describe.each(GAMES.filter(({ mechanism }) => mechanism !== 'openmw'))(
  'in $id, which uses $mechanism',
  ({ id, mainMaster }) => {
    test('an order is applied, reads back, and is undone to the original bytes and times', () => {
      const { root, open, backups, reverse } = setUp(id);
      const original = captureTree(root);

      expect(reverse().ok).toBe(true);
      expect(describeOrder(open().install)).toEqual([`*${mainMaster}`, '*Café.esp', 'B.esp', '*A.esp']);
      expect(undoLoadOrder(backups)).toMatchObject({ ok: true, diagnostics: [] });
      expect(captureTree(root)).toEqual(original);
    });

    test('reading, and applying the order that holds already, write nothing', () => {
      const { root, open, backups, plan } = setUp(id);
      const original = captureTree(root);
      open();
      expect(applyLoadOrder(plan('A.esp', 'B.esp', 'Café.esp').plan, backups)).toEqual({ ok: true, backup: undefined });
      expect(captureTree(root)).toEqual(original);
    });

    test('whichever write fails, the old order stays in force', () => {
      let failures = 0;
      for (let doomed = 1; ; doomed++) {
        const { root, reverse } = setUp(id);
        const original = captureTree(root);
        let writes = 0;
        for (const method of ['renameSync', 'utimesSync']) {
          const real = fs[method];
          vi.spyOn(fs, method).mockImplementation((...args) => {
            if (++writes === doomed) throw new Error('the disk is full');
            return real(...args);
          });
        }
        const outcome = attempt(reverse);
        vi.restoreAllMocks();
        if (outcome.ok) break;
        failures++;
        expect(outcome.message).toContain('the disk is full');
        expect(captureTree(root)).toEqual(original);
      }
      expect(failures).toBeGreaterThan(2);
    });
  },
);

function attempt(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

test("a list keeps its comments, spelling, line ends and absent plugins' lines", () => {
  const { reverse, read } = setUp('skyrimse', {
    'local/Plugins.txt': latin1('# mine\r\n*a.ESP\r\n*Gone.esp\r\nB.esp\r\n*Café.esp\r\n'),
  });
  reverse();
  expect(read('local/Plugins.txt')).toBe('# mine\r\n*Café.esp\r\nB.esp\r\n*a.ESP\r\n*Gone.esp\r\n');
});

test('Morrowind.ini changes only in the names of its game files', () => {
  const { reverse, read } = setUp('morrowind');
  const before = read('game/Morrowind.ini');
  reverse();
  expect(read('game/Morrowind.ini')).toBe(before.replace('A.esp\r\nGameFile2=Café.esp', 'Café.esp\r\nGameFile2=A.esp'));
});

test('a name that Windows-1252 cannot hold is refused', () => {
  const { plan } = setUp('skyrimse', {}, { '日本.esp': {} });
  expect(codes(plan('日本.esp', 'A.esp', 'B.esp', 'Café.esp'))).toEqual(['unencodable-name']);
});

test.each([
  ['lacks a plugin', ['M.esm', 'A.esp', 'B.esp']],
  ['repeats one', ['M.esm', 'A.esp', 'A.esp', 'B.esp', 'Café.esp']],
  ['puts a master late', ['A.esp', 'B.esp', 'Café.esp', 'M.esm']],
])('an order that %s is refused', (_, names) => {
  const { plan } = setUp('skyrimse', {}, { 'M.esm': { master: true } });
  expect(codes(plan(...names))).toContain('invalid-order');
});

test.each([
  ['the list changed', () => ({ 'local/Plugins.txt': '*B.esp\n' })],
  ['a plugin was added', (game) => ({ 'game/Data/New.esp': pluginBytes(game) })],
  ['a plugin was replaced', (game) => ({ 'game/Data/A.esp': pluginBytes(game, { master: true }) })],
])('nothing is written if %s after reading', (_, change) => {
  const { root, game, write, reverse } = setUp('skyrimse');
  write(change(game));
  const changed = captureTree(root);
  expect(codes(reverse())).toEqual(['changed-since-read']);
  expect(captureTree(root)).toEqual(changed);
});

test('undo removes a list that applying created', () => {
  const { root, at, open, backups } = setUp('skyrimse');
  fs.rmSync(at('local'), { recursive: true });
  const original = captureTree(root);
  applyLoadOrder(planLoadOrder(open().install, ['Skyrim.esm', 'B.esp', 'A.esp', 'Café.esp']).plan, backups);
  expect(fs.existsSync(at('local/Plugins.txt'))).toBe(true);
  undoLoadOrder(backups);
  expect(captureTree(root)).toEqual(original);
});

test('undo steps back one backup at a time, and keeps a later change that it overwrites', () => {
  const { open, write, read, backups, reverse } = setUp('skyrimse');
  const original = read('local/Plugins.txt');
  reverse();
  applyLoadOrder(planLoadOrder(open().install, ['Skyrim.esm', 'B.esp', 'A.esp', 'Café.esp']).plan, backups);
  write({ 'local/Plugins.txt': 'by hand' });

  expect(codes(undoLoadOrder(backups))).toEqual(['changed-since-apply']);
  expect(read('backups/000002.undone/0.overwritten')).toBe('by hand');
  expect(describeOrder(open().install)[1]).toBe('*Café.esp');
  undoLoadOrder(backups);
  expect(read('local/Plugins.txt')).toBe(original);
  expect(codes(undoLoadOrder(backups))).toEqual(['no-backup']);
});

test("undo leaves another game's backup alone", () => {
  const { backups, reverse } = setUp('skyrimse');
  reverse();
  expect(codes(undoLoadOrder(backups, { game: GAMES[0] }))).toEqual(['no-backup']);
});

test('a backup in format version 1 is restored, and one from the future is refused', () => {
  const { at, write, read, backups } = setUp('oblivion');
  const manifest = {
    created: '2026-01-02T03:04:05.000Z',
    game: 'oblivion',
    gamePath: at('game'),
    files: [{ path: at('local/Plugins.txt'), modified: 1.5e15 }],
    times: [{ path: at('game/Data/A.esp'), before: 1.4e15, after: 1.60000006e15 }],
    createdFolders: [],
  };
  const save = (version) => write({ 'backups/000001/backup.json': JSON.stringify({ version, ...manifest }) });
  write({ 'backups/000001/0.before': 'old', 'backups/000001/0.after': latin1(read('local/Plugins.txt')) });

  save(2);
  expect(codes(undoLoadOrder(backups))).toEqual(['invalid-backup']);
  save(1);
  expect(undoLoadOrder(backups)).toMatchObject({ ok: true, diagnostics: [] });
  expect(read('local/Plugins.txt')).toBe('old');
  expect(fs.statSync(at('game/Data/A.esp')).mtimeMs).toBe(1.4e12);
});
