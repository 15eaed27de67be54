import fs from 'node:fs';
import path from 'node:path';
import { findGame } from '@loadstone/model';
import { captureTree, createInstall, describeOrder } from '@loadstone/testing/sandbox';
import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  applyLoadOrder,
  listBackups,
  planLoadOrder,
  pruneBackups,
  readBackupOrder,
  restoreBackup,
  undoLoadOrder,
} from '../../index.js';

afterEach(() => vi.restoreAllMocks());

const codes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const numbers = (backups) => backups.map(({ number }) => number);

function setUp(id, sharedBackups?) {
  const { mainMaster, mechanism } = findGame(id);
  const sandbox = createInstall(
    id,
    { [mainMaster]: { master: true }, 'A.esp': {}, 'B.esp': {}, 'C.esp': {}, 'D.esp': {} },
    { 'local/Plugins.txt': mechanism === 'asterisk' ? '*A.esp\r\n*B.esp\r\nC.esp\r\nD.esp\r\n' : 'A.esp\r\nB.esp\r\n' },
  );
  const backups = sharedBackups ?? sandbox.at('backups');
  const apply = (letters, options?) => {
    const names = [mainMaster, ...[...letters].map((letter) => `${letter}.esp`)];
    return applyLoadOrder(planLoadOrder(sandbox.open().install, names).plan, backups, options);
  };
  const order = () =>
    sandbox
      .open()
      .install.plugins.slice(1)
      .map(({ name }) => name[0])
      .join('');
  /** As release 0.1.0 wrote them. */
  const dropUnchanged = () => {
    for (const { folder } of listBackups(backups).backups) {
      const file = path.join(folder, 'backup.json');
      fs.writeFileSync(
        file,
        JSON.stringify({
          ...JSON.parse(fs.readFileSync(file, 'utf8')),
          unchanged: undefined,
          order: undefined,
          checksums: undefined,
        }),
      );
    }
  };
  return { ...sandbox, backups, apply, order, dropUnchanged };
}

describe.each(['oblivion', 'skyrim', 'skyrimse'])('restoring in %s', (id) => {
  test.each(['whole', 'changes only'])('any backup (%s) brings back its day, and undo takes that back', (kind) => {
    const { root, backups, apply, dropUnchanged } = setUp(id);
    const states = ['BACD', 'BADC', 'DCBA'].map((letters) => {
      const state = captureTree(root);
      apply(letters);
      return state;
    });
    if (kind === 'changes only') dropUnchanged();
    const latest = captureTree(root);
    const withoutListTimes = (tree) =>
      Object.entries(tree).map(([name, file]) => [name, name.endsWith('.txt') ? file[0] : file]);

    states.forEach((state, index) => {
      expect(restoreBackup(backups, index + 1)).toMatchObject({ ok: true, diagnostics: [] });
      expect(withoutListTimes(captureTree(root))).toEqual(withoutListTimes(state));
      expect(undoLoadOrder(backups)).toMatchObject({ ok: true, diagnostics: [] });
      expect(captureTree(root)).toEqual(latest);
    });
  });

  test('a backup that was undone can be restored, after earlier ones were undone too', () => {
    const { backups, apply, order } = setUp(id);
    apply('BACD');
    apply('BADC');
    undoLoadOrder(backups);
    undoLoadOrder(backups);
    restoreBackup(backups, 2);
    expect(order()).toBe('BACD');
    expect(listBackups(backups).backups[0]).toMatchObject({ number: 3, restoreOf: 2, undone: false });
  });

  test.each(['recorded', 'not recorded'])('each backup gives the order that it holds, %s', (kind) => {
    const { root, backups, apply, dropUnchanged } = setUp(id);
    for (const letters of ['BACD', 'DCBA']) apply(letters);
    restoreBackup(backups, 1);
    if (kind === 'not recorded') dropUnchanged();
    const before = captureTree(root);
    const held = (number) => describeOrder(readBackupOrder(backups, number)).slice(1).join('').replaceAll('.esp', '');
    expect([1, 2, 3].map(held)).toEqual(['*A*BCD', '*B*ACD', 'DC*B*A']);
    expect([codes(readBackupOrder(backups, 4)), captureTree(root)]).toEqual([['no-backup'], before]);
  });

  test('restoring what is in force makes no backup', () => {
    const { backups, apply } = setUp(id);
    apply('BACD');
    undoLoadOrder(backups);
    expect(restoreBackup(backups, 1)).toMatchObject({ ok: true, replaced: undefined, files: [], timeCount: 0 });
  });
});

test('restoring also moves back a plugin that another program moved since', () => {
  const { at, backups, apply, order } = setUp('oblivion');
  apply('BACD');
  fs.utimesSync(at('game/Data/C.esp'), 1.7e9, 1.7e9);
  restoreBackup(backups, 1);
  expect(order()).toBe('ABCD');
});

test("restoring leaves another install's files alone, and refuses its number", () => {
  const first = setUp('oblivion');
  const second = setUp('oblivion', first.backups);
  first.apply('BACD');
  second.apply('DCBA');
  first.dropUnchanged();
  expect(codes(restoreBackup(first.backups, 2, { gamePath: first.at('game') }))).toEqual(['no-backup']);
  expect(codes(restoreBackup(first.backups, 3))).toEqual(['no-backup']);
  restoreBackup(first.backups, 1);
  expect([first.order(), second.order()]).toEqual(['ABCD', 'DCBA']);
});

test('restoring does not bring back a folder that is gone', () => {
  const { at, backups, apply } = setUp('skyrimse');
  apply('BACD');
  fs.rmSync(at('local'), { recursive: true });
  expect(codes(restoreBackup(backups, 1))).toEqual(['missing-folder']);
  expect(fs.existsSync(at('local'))).toBe(false);
});

test('a backup that lost a copy is refused', () => {
  const { at, backups, apply, order } = setUp('skyrimse');
  apply('BACD');
  fs.rmSync(at('backups/000001/0.before'));
  expect([restoreBackup(backups, 1), undoLoadOrder(backups)].flatMap(codes)).toEqual(Array(2).fill('invalid-backup'));
  expect(order()).toBe('BACD');
});

test.each(['0.before', '0.after'])('a backup whose %s was changed is refused', (copy) => {
  const { write, backups, apply, order } = setUp('skyrimse');
  apply('BACD');
  write({ [`backups/000001/${copy}`]: '*A.e' });
  expect([restoreBackup(backups, 1), undoLoadOrder(backups)].flatMap(codes)).toEqual(Array(2).fill('invalid-backup'));
  expect(order()).toBe('BACD');
});

test('a backup that has a copy of a list, yet says that there was none, is refused', () => {
  const { read, write, backups, apply } = setUp('skyrimse');
  apply('BACD');
  const manifest = 'backups/000001/backup.json';
  write({ [manifest]: read(manifest).replace(/"modified": \d+/, '"modified": null') });
  expect(codes(undoLoadOrder(backups))).toEqual(['invalid-backup']);
});

test('a backup is as private as its list', () => {
  const { at, apply } = setUp('skyrimse');
  fs.chmodSync(at('local/Plugins.txt'), 0o400);
  const { backup, notes } = apply('BACD');
  const modeOf = (name) => fs.statSync(path.join(backup, name)).mode & 0o777;
  expect([['.', '0.before', '0.after'].map(modeOf), notes[0].code]).toEqual([[0o700, 0o600, 0o600], 'read-only-file']);
});

test.each([
  ['oblivion', 'game/Data'],
  ['skyrimse', 'local'],
])('undo keeps its backup of %s while %s is away', (id, folder) => {
  const { at, backups, apply, order } = setUp(id);
  apply('ABDC');
  fs.renameSync(at(folder), at('away'));
  expect([codes(undoLoadOrder(backups)), fs.existsSync(at(folder))]).toEqual([['missing-folder'], false]);
  fs.renameSync(at('away'), at(folder));
  expect([undoLoadOrder(backups).ok, order()]).toEqual([true, 'ABCD']);
});

test('an undo that names its backup takes back that one, once, and never from under a later one', () => {
  const { backups, apply, order } = setUp('skyrimse');
  for (const letters of ['BACD', 'DCBA']) apply(letters);
  const undo = (number) => undoLoadOrder(backups, {}, { number });
  expect([codes(undo(1)), codes(undo(3)), order()]).toEqual([['changed-since-read'], ['no-backup'], 'DCBA']);
  expect([undo(2), undo(2)]).toMatchObject([{ files: [expect.any(String)] }, { ok: true, files: [] }]);
  expect(order()).toBe('BACD');
});

describe('texts that are written with an order', () => {
  function applyWithTexts(letters, read = 'old') {
    const game = setUp('skyrimse');
    game.write({ 'u.yaml': 'old' });
    const original = captureTree(game.root);
    const texts = [
      { path: game.at('u.yaml'), read: Buffer.from(read), content: Buffer.from('new') },
      { path: game.at('made/l.yaml'), read: undefined, content: Buffer.from('new') },
    ];
    return { ...game, original, applied: game.apply(letters, { texts, label: 'Move' }) };
  }

  test.each(['BACD', 'ABCD'])('are undone with it, if it is %s', (letters) => {
    const { root, at, read, backups, original } = applyWithTexts(letters);
    expect([read('u.yaml'), read('made/l.yaml')]).toEqual(['new', 'new']);
    expect(listBackups(backups).backups).toMatchObject([{ label: 'Move', texts: [at('u.yaml'), at('made/l.yaml')] }]);
    expect(undoLoadOrder(backups)).toMatchObject({ ok: true, diagnostics: [] });
    expect(captureTree(root)).toEqual(original);
  });

  test('are each left by undo if they have changed since', () => {
    const { at, read, write, backups, order } = applyWithTexts('BACD');
    write({ 'u.yaml': 'later' });
    expect(undoLoadOrder(backups).diagnostics).toMatchObject([{ code: 'changed-since-apply', file: at('u.yaml') }]);
    expect([order(), read('u.yaml'), fs.existsSync(at('made'))]).toEqual(['ABCD', 'later', false]);
  });

  test('are left by a restore', () => {
    const { read, backups, order } = applyWithTexts('BACD');
    restoreBackup(backups, 1);
    expect([order(), read('u.yaml')]).toEqual(['ABCD', 'new']);
  });

  test('stop the order too if one changed after it was read', () => {
    const { root, applied, original } = applyWithTexts('BACD', 'older');
    expect([codes(applied), captureTree(root)]).toEqual([['changed-since-read'], original]);
  });
});

test('the list is newest first, and warns of a damaged backup', () => {
  const { at, write, backups, apply } = setUp('oblivion');
  for (const letters of ['BACD', 'BADC', 'ABDC']) apply(letters);
  undoLoadOrder(backups);
  write({ 'backups/000002/backup.json': '{', 'backups/000004/0.before': 'interrupted' });
  expect(listBackups(backups)).toMatchObject({
    backups: [
      { number: 3, undone: true, folder: at('backups/000003.undone') },
      { number: 1, undone: false, game: 'oblivion', gamePath: at('game'), timeCount: 2 },
    ],
    diagnostics: [{ severity: 'warning', code: 'invalid-backup' }],
  });
});

test('a total conversion finds its backups under either name, and its base game does not take them', () => {
  const { at, write, backups, apply } = setUp('skyrimse');
  write({ 'game/Enderal Launcher.exe': '' });
  apply('BACD');
  const own = setUp('enderalse', backups);
  own.write({ 'game/Enderal Launcher.exe': '' });
  own.apply('BACD');
  const listed = (id, gamePath?) => numbers(listBackups(backups, { game: findGame(id), gamePath }).backups);
  expect(listed('enderalse')).toEqual([2, 1]);
  expect(listed('skyrimse')).toEqual([1]);
  expect([listed('skyrimse', own.at('game')), listed('enderalse', at('game'))]).toEqual([[2], [1]]);
});

test('pruning keeps the newest of each install, and what it cannot read', () => {
  const first = setUp('skyrimse');
  const { backups } = first;
  setUp('skyrimse', backups).apply('BACD');
  for (const letters of ['BACD', 'BADC', 'ABDC', 'DCBA', 'CDBA', 'CDAB']) first.apply(letters);
  undoLoadOrder(backups);
  undoLoadOrder(backups);
  first.write({ 'backups/000002/backup.json': '{"version":2}' });

  expect(numbers(pruneBackups(backups, { keep: 1, dryRun: true }).removed)).toEqual([6, 4, 3]);
  expect(fs.readdirSync(backups)).toHaveLength(7);
  expect(pruneBackups(backups, { keep: 1 })).toMatchObject({ kept: 3, diagnostics: [{ code: 'invalid-backup' }] });
  expect(fs.readdirSync(backups).sort()).toEqual(['000001', '000002', '000005', '000007.undone']);
  expect(() => pruneBackups(backups, { keep: Number.NaN })).toThrow(RangeError);
});

test('undo takes times that came back a microsecond off for the ones that it set', () => {
  const { at, backups, apply } = setUp('oblivion');
  apply('BACD');
  fs.utimesSync(at('game/Data/A.esp'), 0, 1.6e9 + 120.0000015);
  expect(undoLoadOrder(backups)).toMatchObject({ ok: true, diagnostics: [] });
  apply('BACD');
  fs.utimesSync(at('game/Data/A.esp'), 0, 1.6e9 + 121);
  expect(codes(undoLoadOrder(backups))).toEqual(['changed-since-apply']);
});

test.each([
  ['undone', undoLoadOrder],
  ['restored', (backups) => restoreBackup(backups, 1)],
])('a backup that release 0.1.0 made can be listed and %s', (_, bringBack) => {
  const times = { 'Oblivion.esm': 0, 'B.esp': 60, 'Café.esp': 120, 'A.esp': 180 };
  const plugins = Object.entries(times).map(([name, time]) => [name, { master: time === 0, mtime: 1.6e9 + time }]);
  const { at, write, read, open } = createInstall('oblivion', Object.fromEntries(plugins));
  const saved = JSON.parse(fs.readFileSync(new URL('../../fixtures/backup-0.1.0.json', import.meta.url), 'utf8'));
  const bytesOf = (name) => Buffer.from(saved[name], 'latin1');
  const manifest = bytesOf('backup.json')
    .toString()
    .replace(/"\/player\/(.*)"/g, (_, rest) => JSON.stringify(at(rest)));
  write({
    'backups/000001/backup.json': manifest,
    'backups/000001/0.before': bytesOf('0.before'),
    'backups/000001/0.after': bytesOf('0.after'),
    'local/Plugins.txt': bytesOf('0.after'),
  });

  expect(listBackups(at('backups')).backups).toMatchObject([{ number: 1, game: 'oblivion', timeCount: 3 }]);
  expect(bringBack(at('backups'))).toMatchObject({ ok: true, diagnostics: [] });
  expect(describeOrder(open().install)).toEqual(['*Oblivion.esm', '*A.esp', 'B.esp', '*Café.esp']);
  expect(read('local/Plugins.txt')).toBe(saved['0.before']);
});

describe('when the disk refuses', () => {
  /** Makes a call of `fs` fail whenever `isDoomed` says so of the path that it would change. */
  function sabotage(method, code, isDoomed) {
    const real = fs[method];
    vi.spyOn(Atomics, 'wait').mockReturnValue('timed-out');
    vi.spyOn(fs, method).mockImplementation((...args) => {
      if (!isDoomed(String(args[method === 'renameSync' ? 1 : 0]))) return real(...args);
      throw Object.assign(new Error(code), { code, syscall: method.replace('Sync', ''), path: args[0] });
    });
  }
  function thrownBy(work) {
    try {
      return work();
    } catch (error) {
      return error;
    } finally {
      vi.restoreAllMocks();
    }
  }

  test('a list that is held for a moment is written', () => {
    const { apply, order } = setUp('skyrimse');
    let tries = 0;
    sabotage('renameSync', 'EBUSY', (file) => file.endsWith('Plugins.txt') && ++tries < 3);
    expect(apply('BACD').ok).toBe(true);
    expect(order()).toBe('BACD');
  });

  test.each(['renameSync', 'readFileSync'])('a list that stays held at %s is named, with the cause', (method) => {
    const { root, at, open, backups } = setUp('skyrim');
    const original = captureTree(root);
    const { plan } = planLoadOrder(open().install, ['Skyrim.esm', 'B.esp', 'A.esp', 'C.esp', 'D.esp']);
    sabotage(method, 'EBUSY', (file) => file.endsWith('Plugins.txt'));
    const file = at('local/Plugins.txt');
    expect(thrownBy(() => applyLoadOrder(plan, backups))).toMatchObject({
      code: 'EBUSY',
      path: file,
      orderIsUnchanged: true,
      backup: undefined,
      diagnostic: { code: 'io', file, message: expect.stringMatching(/another program.*as it was/) },
    });
    expect(captureTree(root)).toEqual(original);
    expect(listBackups(backups).backups).toEqual([]);
  });

  test('an order that can be neither finished nor taken back says so, and undo mends it', () => {
    const { root, at, backups, apply } = setUp('oblivion');
    const original = captureTree(root);
    let datings = 0;
    sabotage('utimesSync', 'EIO', () => ++datings > 1);
    const backup = at('backups/000001');
    expect(thrownBy(() => apply('DCBA'))).toMatchObject({
      orderIsUnchanged: false,
      backup,
      diagnostic: {
        code: 'io',
        message: expect.stringContaining(`half written, and the backup is in ${backup}`),
      },
    });
    expect(undoLoadOrder(backups)).toMatchObject({ ok: true, diagnostics: [] });
    expect(captureTree(root)).toEqual(original);
  });

  test.each([
    ['utimesSync', 'C.esp'],
    ['renameSync', '.undone'],
  ])('an undo that fails at %s leaves the applied order whole, and can be repeated', (method, ending) => {
    const { root, at, backups, apply, order } = setUp('oblivion');
    apply('DCBA');
    const applied = captureTree(root);
    sabotage(method, 'EBUSY', (file) => file.endsWith(ending));
    expect(thrownBy(() => undoLoadOrder(backups))).toMatchObject({
      orderIsUnchanged: true,
      backup: at('backups/000001'),
    });
    expect(captureTree(root)).toEqual(applied);
    undoLoadOrder(backups);
    expect(order()).toBe('ABCD');
  });

  test.each([
    ['chmodSync', 'marked read-only'],
    ['openSync', 'lack the permission'],
  ])('a read-only list that is refused at %s is said to be "%s"', (method, cause) => {
    const { at, open, backups } = setUp('skyrimse');
    fs.chmodSync(at('local/Plugins.txt'), 0o444);
    if (method === 'chmodSync') fs.linkSync(at('local/Plugins.txt'), at('twin.txt'));
    const { plan } = planLoadOrder(open().install, ['Skyrim.esm', 'B.esp', 'A.esp', 'C.esp', 'D.esp']);
    sabotage(method, 'EACCES', (file) => file.includes(method === 'chmodSync' ? 'Plugins.txt' : 'local/.loadstone'));
    expect(thrownBy(() => applyLoadOrder(plan, backups)).diagnostic.message).toContain(cause);
  });

  test('nothing is written to the game if the backup cannot be', () => {
    const { root, write, apply } = setUp('skyrimse');
    write({ backups: 'a file' });
    const original = captureTree(root);
    expect(thrownBy(() => apply('BACD'))).toMatchObject({ name: 'LoadOrderWriteError', orderIsUnchanged: true });
    expect(captureTree(root)).toEqual(original);
  });
});

test("a plain install's backups can be told from those of a profile on the same game", () => {
  const { at, write, open, backups, apply } = setUp('skyrimse');
  apply('BACD');
  write({ 'mo2/profiles/P/modlist.txt': '', 'mo2/profiles/P/plugins.txt': '*A.esp\r\n' });
  const mo2Profile = at('mo2/profiles/P');
  const order = ['Skyrim.esm', 'D.esp', 'C.esp', 'B.esp', 'A.esp'];
  applyLoadOrder(planLoadOrder(open({ mo2Profile }).install, order).plan, backups);
  const listed = (filter) => numbers(listBackups(backups, filter).backups);
  expect([{}, { mo2Profile }, { mo2Profile: null }].map(listed)).toEqual([[2, 1], [2], [1]]);
});
