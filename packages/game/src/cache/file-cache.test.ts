import fs from 'node:fs';
import path from 'node:path';
import { bsaBytes, pluginBytes } from '@loadstone/testing/binary-builders';
import { applyNames, createInstall } from '@loadstone/testing/sandbox';
import { afterEach, expect, test, vi } from 'vitest';
import { readPluginContents, restoreBackup, undoLoadOrder } from '../index.js';
import { MOST_FILE_BYTES } from './cache-file.js';
import { SETTLING_MS } from './file-stamp.js';

afterEach(() => vi.restoreAllMocks());

const settle = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, SETTLING_MS + 5);
const range = (from, length) => Array.from({ length }, (_, i) => from + i);
const PLUGINS = {
  'M.esm': { master: true, formIds: range(0x800, 300) },
  'A.esp': { masters: ['M.esm'], formIds: range(0x800, 200), description: 'Version 2' },
  'B.esp': { masters: ['M.esm'], formIds: [0x801, 0x1000800] },
};
const ALL = ['A.bsa', 'A.esp', 'B.esp', 'M.esm'];

/** Runs `work`, and names the plugins and archives from which it read any bytes. */
function watchReads(work) {
  const [open, read] = [vi.spyOn(fs, 'openSync'), vi.spyOn(fs, 'readSync')];
  const value = work();
  const names = read.mock.calls.map(([descriptor], i) => {
    const when = read.mock.invocationCallOrder[i];
    const opening = open.mock.results.findLastIndex(
      (result, j) => result.value === descriptor && open.mock.invocationCallOrder[j] < when,
    );
    return path.basename(String(open.mock.calls[opening]?.[0]));
  });
  for (const spy of [open, read]) spy.mockRestore();
  return { value, read: [...new Set(names)].filter((name) => /\.(es.|bsa)$/.test(name)).sort() };
}

function setUp(id = 'skyrimse', plugins = PLUGINS) {
  const sandbox = createInstall(id, plugins, { 'game/Data/A.bsa': bsaBytes({ x: ['a', 'b'] }) });
  const cache = { folder: sandbox.at('cache'), build: '1' };
  const describe = (options) => {
    const { install, diagnostics } = sandbox.open(options);
    return { diagnostics, contents: readPluginContents(install), crc: install.environment.crc('A.esp') };
  };
  /** Checks the answer against one without a cache, and gives the files that it took. */
  const filesRead = (options = {}) => {
    const { value, read } = watchReads(() => describe({ cache, ...options }));
    expect(value).toEqual(describe({ ...options, cache: undefined }));
    return read;
  };
  const rewrite = (name, spec) => {
    const file = sandbox.at(`game/Data/${name}`);
    const { mtime } = fs.statSync(file);
    fs.writeFileSync(file, pluginBytes(sandbox.game, { ...PLUGINS[name], ...spec }));
    fs.utimesSync(file, mtime, mtime);
  };
  const cacheFile = () => path.join(cache.folder, fs.readdirSync(cache.folder)[0]);
  settle();
  return { ...sandbox, cache, filesRead, rewrite, cacheFile };
}

test('a second run reads nothing, and a third only the plugin that changed while keeping its size and time', () => {
  const { filesRead, rewrite } = setUp();
  expect(filesRead()).toEqual(ALL);
  expect(filesRead()).toEqual([]);
  rewrite('A.esp', { formIds: range(0x900, 200), description: 'Version 3' });
  settle();
  expect(filesRead()).toEqual(['A.esp']);
  expect(filesRead()).toEqual([]);
});

test('a new patch overlaps records of a cached master that nothing overrode before', () => {
  const { filesRead, write, game, open, cache } = setUp();
  filesRead();
  write({ 'game/Data/C.esp': pluginBytes(game, { masters: ['M.esm'], formIds: [0x800 + 299] }) });
  expect(filesRead()).toEqual(['C.esp']);
  const { plugins } = readPluginContents(open({ cache }).install);
  const [master, patch] = ['M.esm', 'C.esp'].map((name) => plugins.find((plugin) => plugin.name === name));
  expect([...master.records]).toContain(patch.records[0]);
});

test('in Starfield a cached plugin is counted anew when its master becomes light', () => {
  const { filesRead, rewrite } = setUp('starfield');
  filesRead();
  rewrite('M.esm', { light: true });
  expect(filesRead()).toEqual(['M.esm']);
});

test('a file is not cached while another change could still get the same time', () => {
  const { filesRead, rewrite, at } = setUp();
  rewrite('B.esp', {});
  const now = vi.spyOn(Date, 'now').mockReturnValue(fs.statSync(at('game/Data/B.esp')).ctimeMs + 16);
  filesRead();
  now.mockRestore();
  expect(filesRead()).toEqual(['B.esp']);
});

test('records read from a file that stood in for a while are not taken for those of the first', () => {
  const { filesRead, open, cache, at, write, game } = setUp();
  const { install } = open({ cache });
  fs.renameSync(at('game/Data'), at('game/Old'));
  write({ 'game/Data/A.esp': pluginBytes(game, { ...PLUGINS['A.esp'], formIds: range(0x1000900, 200) }) });
  readPluginContents(install);
  fs.rmSync(at('game/Data'), { recursive: true });
  fs.renameSync(at('game/Old'), at('game/Data'));
  expect(filesRead()).toContain('A.esp');
});

const REORDERED = ['M.esm', 'B.esp', 'A.esp'];

test('applying, undoing and restoring by file times cost no reading, but another program’s retiming does', () => {
  const sandbox = setUp('oblivion');
  const { filesRead, open, cache, at } = sandbox;
  const order = () => open().install.plugins.map(({ name }) => name);
  filesRead();
  applyNames(open({ cache }).install, REORDERED, sandbox);
  expect([order(), filesRead()]).toEqual([REORDERED, []]);
  restoreBackup(at('backups'), 1, {}, { cache });
  expect([order(), filesRead()]).toEqual([Object.keys(PLUGINS), []]);
  undoLoadOrder(at('backups'), {}, { cache });
  expect([order(), filesRead()]).toEqual([REORDERED, []]);
  fs.utimesSync(at('game/Data/B.esp'), 1.7e9, 1.7e9);
  expect(filesRead()).toEqual(['B.esp']);
});

test('applying does not vouch for a plugin that was replaced, with its size and time, after it was read', () => {
  const sandbox = setUp('oblivion');
  sandbox.filesRead();
  const { install } = sandbox.open({ cache: sandbox.cache });
  sandbox.rewrite('B.esp', { formIds: [0x802, 0x803] });
  applyNames(install, REORDERED, sandbox);
  expect(sandbox.filesRead()).toEqual(['B.esp']);
});

test('applying does not vouch for a plugin that is written just after its time is set', () => {
  const sandbox = setUp('oblivion');
  sandbox.filesRead();
  const setTimes = fs.utimesSync;
  vi.spyOn(fs, 'utimesSync').mockImplementation((file, ...times) => {
    setTimes(file, ...times);
    if (file.endsWith('B.esp'))
      fs.writeFileSync(file, pluginBytes(sandbox.game, { ...PLUGINS['B.esp'], formIds: [0x802, 0x803] }));
  });
  applyNames(sandbox.open({ cache: sandbox.cache }).install, REORDERED, sandbox);
  expect(sandbox.filesRead()).toEqual(['B.esp']);
});

function alterStats(change) {
  for (const method of ['fstatSync', 'statSync']) {
    const original = fs[method];
    vi.spyOn(fs, method).mockImplementation((...args) => {
      const stats = original(...args);
      return stats && Object.assign(stats, change(stats));
    });
  }
}

test.each([
  ['has coarse times', () => alterStats(({ ctimeMs }) => ({ ctimeMs: ctimeMs - (ctimeMs % 10) }))],
  ['keeps no time of change', () => alterStats(() => ({ ctimeMs: 0 }))],
  ['gives files no identity', () => alterStats(() => ({ ino: 0 }))],
  [
    'is on another computer',
    () => {
      vi.spyOn(fs.realpathSync, 'native').mockReturnValue('\\\\server\\share');
      vi.spyOn(fs, 'statfsSync').mockImplementation((file) => ({ type: file === '/' ? 0xef53 : 0x6969 }));
    },
  ],
])('nothing is cached from a file system that %s', (_, pretend) => {
  const { filesRead, cache } = setUp();
  pretend();
  filesRead();
  expect(filesRead()).toEqual(ALL);
  expect(fs.existsSync(cache.folder)).toBe(false);
});

test.each(['A.esp', 'A.bsa'])('%s is a gap while another program holds it, even though it is cached', (name) => {
  const { filesRead, open, cache, at } = setUp();
  filesRead();
  const original = fs.openSync;
  vi.spyOn(fs, 'openSync').mockImplementation((file, ...rest) => {
    if (file === at(`game/Data/${name}`)) throw Object.assign(new Error('busy'), { code: 'EBUSY', syscall: 'open' });
    return original(file, ...rest);
  });
  const { install } = open({ cache });
  expect([...install.gaps, ...readPluginContents(install).gaps]).toMatchObject([{ code: 'unreadable-file' }]);
});

test.each([Number.NaN, Number.POSITIVE_INFINITY, -0])('a header version of %d comes back as it is', (version) => {
  const { filesRead } = setUp('skyrimse', { 'A.esp': { version } });
  expect(filesRead()).toContain('A.esp');
  expect(filesRead()).not.toContain('A.bsa');
});

test('a cache with any byte altered, or cut anywhere, changes no answer and is mended', () => {
  const { filesRead, cacheFile } = setUp();
  filesRead();
  const sound = fs.readFileSync(cacheFile());
  for (let at = 0; at < sound.length; at += at < 48 ? 1 : 97) {
    for (const damaged of [sound.with(at, sound[at] ^ 1), sound.subarray(0, at)]) {
      fs.writeFileSync(cacheFile(), damaged);
      expect(filesRead()).not.toEqual([]);
      expect(filesRead()).toEqual([]);
    }
  }
}, 60_000);

test("another build's cache is a miss", () => {
  const { filesRead, cache } = setUp();
  filesRead();
  expect(filesRead({ cache: { ...cache, build: '2' } })).toEqual(ALL);
});

test('a folder in the place of the cache, or a file in the place of its folder, changes no answer', () => {
  const { filesRead, cacheFile, cache } = setUp();
  filesRead();
  const file = cacheFile();
  fs.rmSync(file);
  fs.mkdirSync(file);
  expect(filesRead()).toEqual(ALL);
  fs.rmSync(cache.folder, { recursive: true });
  fs.writeFileSync(cache.folder, '');
  expect(filesRead()).toEqual(ALL);
});

test('of two runs at once, the one that saves last cannot bring back an old answer', () => {
  const { filesRead, rewrite, open, cache } = setUp();
  filesRead();
  rewrite('B.esp', { formIds: [0x802, 0x803] });
  settle();
  const slow = open({ cache }).install;
  rewrite('B.esp', { formIds: [0x1000802, 0x1000803] });
  settle();
  filesRead();
  readPluginContents(slow);
  expect(filesRead()).toEqual(['B.esp']);
});

test('the cache sheds what is outdated, and its folder the files of installs that were not read for longest', () => {
  const { filesRead, rewrite, cacheFile, write, cache, at } = setUp();
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 600_000);
  for (let i = 0; i < 40; i++) {
    rewrite('A.esp', { formIds: range(0x800, 4000 + i) });
    filesRead();
    expect(fs.statSync(cacheFile()).size).toBeLessThan(160_000);
  }
  for (const i of range(0, 20)) {
    write({ [`cache/other-${i}`]: '' });
    fs.utimesSync(at(`cache/other-${i}`), 1000 - i, 1000 - i);
  }
  filesRead({ cache: { ...cache, build: '2' } });
  expect(fs.readdirSync(cache.folder)).toHaveLength(16);
  for (const i of range(0, 2)) {
    fs.truncateSync(at(`cache/other-${i}`), MOST_FILE_BYTES);
    fs.utimesSync(at(`cache/other-${i}`), 1000 - i, 1000 - i);
  }
  filesRead();
  expect(fs.readdirSync(cache.folder).filter((name) => name.startsWith('other'))).toEqual(['other-0']);
}, 30_000);
