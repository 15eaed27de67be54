import fs from 'node:fs';
import { findGame } from '@loadstone/model';
import { pluginBytes } from '@loadstone/testing/binary-builders';
import { applyNames, codesOf, createSandbox, describeOrder } from '@loadstone/testing/sandbox';
import { expect, onTestFinished, test, vi } from 'vitest';
import { openInstall, planLoadOrder, readPluginContents } from '../../index.js';
import { findOpenMwUserFolder } from './index.js';

const game = findGame('openmw');
const plugin = (...masters) => pluginBytes(game, { masters, master: true });
const lines = (...all) => all.map((line) => `${line}\n`).join('');
const USER = 'home/.config/openmw/openmw.cfg';

function setUp(files, { platform = 'linux', ...paths } = { gamePath: 'game' }) {
  const sandbox = createSandbox(files);
  const machine = { env: {}, home: sandbox.at('home'), platform };
  const options = Object.fromEntries(Object.entries(paths).map(([key, folder]) => [key, sandbox.at(folder)]));
  return { ...sandbox, open: () => openInstall({ game, machine, ...options }) };
}

/** A program whose own data folder holds these plugins. */
const program = (config, ...names) => ({
  'game/openmw.cfg': lines(...config),
  'game/resources/vfs/builtin.omwscripts': '',
  ...Object.fromEntries(names.map((name) => [`game/resources/vfs/${name}`, plugin()])),
});
const activeIn = ({ install }) => install.plugins.filter(({ active }) => active).map(({ name }) => name);

test("applying permutes the user's own content lines, and changes no other byte", () => {
  const config = (first, second) =>
    `\uFEFF# é\r\ncontent = ${first} \r\ncontent=Gone.esp\r\ngroundcover=G.esp\ncontent=${second}\n[x]\ncontent=G.esp`;
  const sandbox = setUp({
    ...program(['content=Base.esm', 'config="?userconfig?"'], 'Base.esm', 'A#1.esp', 'É.esp', 'G.esp'),
    [USER]: config('é.ESP', 'A#1.esp'),
  });
  const { install } = sandbox.open();
  expect(install.earlyLoaders).toEqual(['builtin.omwscripts', 'Base.esm']);
  expect(applyNames(install, ['builtin.omwscripts', 'Base.esm', 'G.esp', 'A#1.esp', 'É.esp'], sandbox)).toMatchObject([
    { severity: 'info', file: sandbox.at(USER) },
  ]);
  expect(sandbox.read(USER, 'utf8')).toBe(config('A#1.esp', 'é.ESP'));
});

test('inactive plugins have no place: moving or omitting them changes nothing', () => {
  const { open } = setUp(program(['content=A.esp'], 'A.esp', 'X.esp', 'Y.esp'));
  for (const names of [['Y.esp', 'A.esp', 'X.esp'], ['A.esp']]) {
    const planned = planLoadOrder(open().install, ['builtin.omwscripts', ...names]);
    expect(planned).toMatchObject({ plan: { files: [], times: [] }, diagnostics: [] });
  }
  expect(codesOf(planLoadOrder(open().install, ['builtin.omwscripts']).diagnostics)).toEqual(['invalid-order']);
});

test('configs are read first-listed first and depth first, and the last is written', () => {
  const { open, at } = setUp({
    ...program(['config=../b', 'config=../c'], 'B.esp', 'C.esp', 'D.esp'),
    'b/openmw.cfg': lines('config=../d', 'content=B.esp'),
    'c/openmw.cfg': lines('content=C.esp', 'config=../b'),
    'd/openmw.cfg': lines('content=D.esp'),
  });
  expect(activeIn(open())).toEqual(['builtin.omwscripts', 'B.esp', 'D.esp', 'C.esp']);
  expect(open().install.listFiles).toEqual([at('c/openmw.cfg')]);
});

test.each([
  [[], [], ['A.esp', 'B.esp', 'C.esp']],
  [[], ['replace=content'], ['C.esp']],
  [['replace=content'], [], ['B.esp', 'C.esp']],
  [['replace=content'], ['replace=replace'], ['A.esp', 'B.esp', 'C.esp']],
  [[], ['replace=config'], ['A.esp', 'C.esp']],
])('with %j in the second config and %j in the third, %j load', (second, third, names) => {
  const { open } = setUp({
    ...program(['content=A.esp', 'config=../b'], 'A.esp', 'B.esp', 'C.esp'),
    'b/openmw.cfg': lines('content=B.esp', 'config=../c', ...second),
    'c/openmw.cfg': lines('content=C.esp', ...third),
  });
  expect(activeIn(open()).slice(1)).toEqual(names);
});

test('later data folders win, and the last data-local over all', () => {
  const { open, at } = setUp({
    ...program(['data-local=../early', 'config=?userconfig?']),
    [USER]: lines(
      'data-local="?userdata?/data" x',
      'data=?local?one',
      'data="?local?t&&o"',
      'content=A.esp',
      'content=B.esp',
    ),
    ...Object.fromEntries(
      ['early/B', 'game/one/A', 'game/one/B', 'game/t&o/A', 'game/t&o/B'].map((name) => [`${name}.esp`, plugin()]),
    ),
    'home/.local/share/openmw/data/A.esp': plugin(),
  });
  expect(
    open()
      .install.plugins.slice(1)
      .map(({ path }) => path),
  ).toEqual(['home/.local/share/openmw/data/A.esp', 'game/t&o/B.esp'].map(at));
});

test.each([
  [
    'Debian',
    'linux',
    'usr/games',
    'etc/openmw',
    '?global?resources',
    'usr/share/games/openmw/resources',
    '.config/openmw',
  ],
  [
    'Flatpak',
    'linux',
    'f/files/bin',
    'f/files/etc/openmw',
    '/app/share/r',
    'f/files/share/r',
    '.var/app/org.openmw.OpenMW/config/openmw',
  ],
  [
    'macOS',
    'darwin',
    'app/MacOS',
    'app/Resources',
    'resources',
    'app/Resources/resources',
    'Library/Preferences/openmw',
  ],
  ['Windows', 'win32', 'game', 'game', './resources', 'game/resources', 'Documents/My Games/OpenMW'],
])('the folders of an install on %s are found', (_, platform, gamePath, first, value, resources, user) => {
  const files = {
    'f/metadata': '[Application]\nname=org.openmw.OpenMW',
    [`${gamePath}/openmw`]: '',
    [`${first}/openmw.cfg`]: lines(`resources=${value}`, 'config=?userconfig?'),
    [`${resources}/vfs/builtin.omwscripts`]: '',
    [`${resources}/vfs/A.esp`]: plugin(),
    [`home/${user}/openmw.cfg`]: 'content=A.esp',
  };
  expect(activeIn(setUp(files, { platform, gamePath }).open())).toEqual(['builtin.omwscripts', 'A.esp']);
});

test("the user's config is enough alone, and a folder without one is not found", () => {
  const files = { 'mine/openmw.cfg': lines('data=files', 'content=A.esp'), 'mine/files/A.esp': plugin() };
  expect(setUp(files, { localPath: 'mine' }).open()).toMatchObject({
    diagnostics: [],
    install: { plugins: [{ active: true }] },
  });
  expect(setUp(files, { localPath: 'mine/files' }).open()).toMatchObject({ ok: false, reason: 'not-found' });
});

test("a named folder takes the place of the user's config", () => {
  const files = {
    ...program(['config=?userconfig?'], 'A.esp', 'B.esp'),
    [USER]: 'content=A.esp',
    'mine/openmw.cfg': 'content=B.esp',
  };
  expect(activeIn(setUp(files, { gamePath: 'game', localPath: 'mine' }).open())).toEqual([
    'builtin.omwscripts',
    'B.esp',
  ]);
});

test.each([
  [['content=A.esp', 'content=Gone.esp'], 'missing-content', 2],
  [['content=A.esp', 'content=a.esp'], 'duplicate-plugin', 2],
  [['content=builtin.omwscripts'], 'duplicate-plugin', 1],
  [['content=A.esp', 'content A.esp'], 'openmw-config', 2],
  [['# nothing'], 'openmw-config', undefined],
])('the engine will not start with %j', (config, code, line) => {
  const { install, diagnostics } = setUp(program(config, 'A.esp')).open();
  expect(install.faults.map((fault) => [fault.severity, fault.code, fault.line])).toEqual([['error', code, line]]);
  expect(diagnostics).toMatchObject([{ severity: 'warning', code }]);
});

test('a missing data folder is a gap only if an active plugin may be in it', () => {
  const gaps = (...config) => codesOf(setUp(program(['data=gone', ...config], 'A.esp')).open().install.gaps);
  expect(gaps('content=A.esp')).toEqual([]);
  expect(gaps('content=B.esp')).toEqual(['missing-folder']);
});

test('active content in a format that is not read is a gap', () => {
  const { open } = setUp({ ...program(['content=x.project']), 'game/resources/vfs/x.project': '' });
  expect(open().install).toMatchObject({ gaps: [{ line: 1 }], faults: [] });
});

test('a config that cannot be read does not end a search', () => {
  const { at } = setUp(program([]));
  const held = vi.spyOn(fs, 'readFileSync').mockImplementation(() => {
    throw Object.assign(new Error(), { code: 'EIO', syscall: 'read' });
  });
  onTestFinished(() => held.mockRestore());
  expect(findOpenMwUserFolder({ env: {}, home: at('home'), platform: 'linux' }, at('game'))).toBe(
    at('home/.config/openmw'),
  );
});

test('script lists are not parsed, and nothing is a master or a ghost', () => {
  const { open, at } = setUp(program(['content=M.esm'], 'M.esm', 'G.esp.ghost'));
  fs.writeFileSync(at('game/resources/vfs/s.omwscripts'), 'PLAYER: scripts/s.lua');
  const { install } = open();
  expect(describeOrder(install)).toEqual(['*builtin.omwscripts', '*M.esm', 's.omwscripts']);
  expect(readPluginContents(install).diagnostics).toEqual([]);
  expect([install.environment.isMaster('M.esm'), install.environment.exists('G.esp')]).toEqual([false, false]);
});

test("plugins that are each other's masters are still placed", () => {
  const { open } = setUp({
    ...program([]),
    'game/resources/vfs/A.esp': plugin('B.esp'),
    'game/resources/vfs/B.esp': plugin('A.esp'),
  });
  expect(open().install.plugins).toHaveLength(3);
});
