// Runs what `pnpm package` wrote, from end to end. It needs Wine and MinGW's C compiler.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join, win32 } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { HEADING, readOutput } from '@loadstone/testing/mo2-client';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { inApp, inRepository } from '../../apps/cli/packaging/paths.mjs';
import { DOCUMENTS, HOME, INN_AFTER_ROAD, LOCAL, MODS, OBLIVION, PROGRAM, SKYRIM, startWindows } from './windows.js';

const SORTED = ['Road.esp', 'Inn.esp', 'Café.esp', 'Unused.esp'];
const SKYRIM_LIST = `${LOCAL}\\Skyrim Special Edition\\Plugins.txt`;

let windows: Awaited<ReturnType<typeof startWindows>>;
beforeAll(async () => {
  windows = await startWindows();
});
afterAll(() => windows?.close());

const messagesOf = ({ diagnostics }) => diagnostics.map(({ message, help }) => `${message}; ${help}`).join('\n');

test('the checksums are right', () => {
  const checked = execFileSync('sha256sum', ['--check', 'SHA256SUMS'], { cwd: inApp('release'), env: { LC_ALL: 'C' } });
  expect(String(checked)).toBe('loadstone.exe: OK\nloadstone: OK\n');
});

test('the Linux program sorts with no Node on the path', () => {
  const inputs = ['--masterlist', 'masterlist.yaml', '--userlist', 'userlist.yaml', '--plugins', 'snapshot.json'];
  const args = ['sort', '--json', '--no-cache', ...inputs];
  const orderFrom = (program, ...start) =>
    JSON.parse(execFileSync(program, [...start, ...args], { cwd: inRepository('examples'), env: { PATH: '' } })).order;
  const order = orderFrom(inApp('release/loadstone'));
  expect(order).not.toHaveLength(0);
  expect(order).toEqual(orderFrom(process.execPath, inApp('dist/loadstone.js')));
});

test('the licences are inside', async () => {
  const { licences } = await windows.loadstone('licences');
  for (const name of ['Loadstone', 'Node.js', 'react']) expect(licences).toContain(`======== ${name} `);
});

test('games are found through the registry', async () => {
  const found = JSON.stringify(await windows.loadstone('games'));
  for (const folder of [SKYRIM, OBLIVION]) expect(found).toContain(JSON.stringify(folder));
});

test.each([
  ['skyrimse', 'Skyrim.esm', SKYRIM, SKYRIM_LIST],
  ['oblivion', 'Oblivion.esm', OBLIVION, `${LOCAL}\\Oblivion\\Plugins.txt`],
])('%s is sorted, applied, checked and undone', async (game, master, folder, list) => {
  const run = (...args) => windows.loadstone(...args, '--game', game);
  const state = () => [
    windows.read(list, 'latin1'),
    MODS.map((name) => Math.round(statSync(windows.at(`${folder}\\Data\\${name}`)).mtimeMs)),
  ];
  const before = state();
  expect(await run('sort', '--check')).toMatchObject({ status: 1, order: [master, ...SORTED] });
  expect(state()).toEqual(before);

  expect(await run('sort', '--apply')).toMatchObject({ status: 0, diagnostics: [] });
  expect(state()).not.toEqual(before);
  expect(await run('sort', '--check')).toMatchObject({ status: 0 });
  expect(windows.read(list, 'latin1')).toMatch(game === 'skyrimse' ? /^\*Café\.esp\r$/m : /^Café\.esp\r$/m);
  expect(await run('check')).toMatchObject({ status: 0 });

  expect(await run('undo')).toMatchObject({ status: 0, diagnostics: [] });
  expect(state()).toEqual(before);
});

test.each([`${SKYRIM}\\Data\\Road.esp`, SKYRIM_LIST])(
  'nothing is applied while another program holds %s',
  async (path) => {
    const before = windows.read(SKYRIM_LIST, 'latin1');
    const result = await windows.whileHeld(path, () => windows.loadstone('sort', '--apply', '--game', 'skyrimse'));
    expect(result.status).not.toBe(0);
    expect(messagesOf(result)).toContain('another program');
    expect(windows.read(SKYRIM_LIST, 'latin1')).toBe(before);
  },
);

test('a list that cannot be replaced is named, by apply and by undo, and the order in force is told', async () => {
  const run = (...args) => windows.loadstone(...args, '--game', 'skyrimse');
  const original = windows.read(SKYRIM_LIST, 'latin1');
  for (const command of [['sort', '--apply'], ['undo']]) {
    const before = windows.read(SKYRIM_LIST, 'latin1');
    const result = await windows.whileHeld(SKYRIM_LIST, () => run(...command), 'shared');
    expect(result.status).not.toBe(0);
    expect(messagesOf(result)).toMatch(/Plugins\.txt: another program.*the load order is as it was/);
    expect(windows.read(SKYRIM_LIST, 'latin1')).toBe(before);
    expect(await run(...command)).toMatchObject({ status: 0 });
  }
  expect(windows.read(SKYRIM_LIST, 'latin1')).toBe(original);
});

test('the ini files are read from a Documents folder that was moved', async () => {
  const ini = `${DOCUMENTS}\\My Games\\Skyrim Special Edition\\Skyrim.ini`;
  const paths = ['--game-path', SKYRIM, '--local-path', win32.dirname(SKYRIM_LIST)];
  const inactive = async () =>
    (await windows.loadstone('snapshot', '--game', 'skyrimse', ...paths)).plugins.filter(
      ({ active }) => active === false,
    );
  expect(await inactive()).toMatchObject([{ name: 'Unused.esp' }]);
  windows.write({ [ini]: '[General]\r\nsTestFile1=Unused.esp\r\n' });
  onTestFinished(() => rmSync(windows.at(ini)));
  expect(await inactive()).not.toContainEqual(expect.objectContaining({ name: 'Unused.esp' }));
});

test('a portable instance is found in the working folder', async () => {
  windows.write({
    'C:\\List\\ModOrganizer.ini': `[General]\r\ngameName=Oblivion\r\ngamePath=${OBLIVION.replaceAll('\\', '/')}\r\n`,
    'C:\\List\\profiles\\Nearby\\modlist.txt': '',
  });
  const { stdout } = await windows.start(PROGRAM, ['games'], { cwd: windows.at('C:\\List') }).ended;
  expect(stdout).toContain('Nearby');
});

test('a masterlist is downloaded', async () => {
  const answer = ({ url }, response) => response.end(url.includes('prelude') ? 'common: []' : INN_AFTER_ROAD);
  const server = createServer(answer).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  const source = `http://127.0.0.1:${server.address().port}`;
  const { status, files, diagnostics } = await windows.loadstone('update', '--game', 'oblivion', '--source', source);
  expect([status, diagnostics, windows.read(files.masterlist)]).toEqual([0, [], INN_AFTER_ROAD]);
});

test('with no arguments it serves the site that is inside it', async () => {
  const { child, output, ended } = windows.start(PROGRAM, []);
  onTestFinished(() => child.kill() && ended);
  await expect.poll(() => output().stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\S*\r?\n/);
  const address = output().stdout.split(/\s/)[0];
  const page = await (await fetch(address)).text();
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], address));
  expect([script.status, script.headers.get('content-type')]).toEqual([200, expect.stringContaining('javascript')]);
});

test('when a double click fails, its window stays until Enter is pressed', async () => {
  const damaged = Buffer.from(
    windows.read(PROGRAM, 'latin1').replaceAll('site/index.html', 'site/index.lost'),
    'latin1',
  );
  windows.write({ 'C:\\damaged.exe': damaged });
  const child = windows.startInConsole('C:\\damaged.exe');
  onTestFinished(() => void child.kill());
  const ended = once(child, 'exit');
  let shown = '';
  child.stdout.on('data', (piece) => (shown += piece));
  // Wine's console draws a space as a move of the cursor.
  await expect.poll(() => stripVTControlCharacters(shown).replaceAll(' ', '')).toMatch(/withoutthesite.*PressEnter/s);
  expect(child.exitCode).toBe(null);
  child.stdin.write('\r');
  expect(await ended).toEqual([2, null]);
});

describe('Mod Organizer 2', () => {
  const MO2 = `${HOME}\\MO2`;
  const PROFILE = `${MO2}\\profiles\\Défaut`;
  const LOOTCLI = `${MO2}\\loot\\lootcli.exe`;
  const list = (names) => [HEADING, ...names, ''].join('\r\n');
  const sorted = list(['Skyrim.esm', ...SORTED, 'Modded.esp']);

  async function pressSort(...flags) {
    const paths = { gamePath: SKYRIM, pluginListPath: `${PROFILE}\\loadorder.txt`, out: 'C:\\Temp\\lootreport.json' };
    const given = Object.entries(paths).flatMap(([flag, path]) => [`--${flag}`, path.replaceAll('\\', '/')]);
    const args = ['--', LOOTCLI, '--game', 'SkyrimSE', ...given, '--logLevel', 'info', '--language', 'en', ...flags];
    const options = { cwd: windows.at(`${MO2}\\loot`), env: { NODE_OPTIONS: '--require C:/noisy.cjs' } };
    const { status, stdout } = await windows.start('C:\\start-like-mo2.exe', args, options).ended;
    return { status, ...readOutput(stdout) };
  }

  beforeAll(async () => {
    const source = join(import.meta.dirname, 'start-like-mo2.c');
    execFileSync('x86_64-w64-mingw32-gcc', [source, '-o', windows.at('C:\\start-like-mo2.exe')]);
    windows.write({
      [`${MO2}\\ModOrganizer.exe`]: '',
      [`${MO2}\\ModOrganizer.ini`]: '[General]\r\ngameName=Skyrim Special Edition\r\n',
      [`${MO2}\\mods\\Mod\\Modded.esp`]: windows.read(`${SKYRIM}\\Data\\Inn.esp`, null),
      [LOOTCLI]: 'the original',
      'C:\\noisy.cjs': `require('fs').writeSync(1, 'meant for another program\\n');`,
      [`${PROFILE}\\modlist.txt`]: '+Mod\r\n',
      [`${PROFILE}\\loadorder.txt`]: list(['Skyrim.esm', ...MODS, 'Modded.esp']),
      [`${PROFILE}\\plugins.txt`]: Buffer.from(list([...MODS, 'Modded.esp'].map((name) => `*${name}`)), 'latin1'),
    });
    expect(await windows.loadstone('connect', 'mo2', MO2)).toMatchObject({ status: 0, change: 'connected' });
  });

  test('gets the order in a file of its own, and a reason, although the download fails', async () => {
    const { status, steps, warnings } = await pressSort('--pluginListOutputPath', 'C:/Temp/loadorder.txt');
    expect([status, steps.at(-1), warnings[0]]).toEqual([0, 8, expect.stringContaining('could not be updated')]);
    expect(warnings[1]).toContain('the connection was refused');
    expect(windows.read('C:\\Temp\\loadorder.txt')).toBe(sorted);
    expect(windows.read('C:\\Temp\\lootreport.json')).toContain('Loadstone moved it');
  });

  test('is told of a held plugin, and keeps its order', async () => {
    const before = windows.read(`${PROFILE}\\loadorder.txt`);
    const result = await windows.whileHeld(`${MO2}\\mods\\Mod\\Modded.esp`, () => pressSort('--skipUpdateMasterlist'));
    expect(result).toMatchObject({ status: 1, errors: [expect.stringContaining('another program')] });
    expect(windows.read(`${PROFILE}\\loadorder.txt`)).toBe(before);
  });

  test('in version 2.5.2 gets the order in the profile', async () => {
    expect(await pressSort('--skipUpdateMasterlist')).toMatchObject({ status: 0, warnings: [], errors: [] });
    expect(windows.read(`${PROFILE}\\loadorder.txt`)).toBe(sorted);
  });

  test('gets its own sorter back', async () => {
    expect(await windows.loadstone('connect', 'mo2', MO2, '--remove')).toMatchObject({ status: 0, change: 'removed' });
    expect(windows.read(LOOTCLI)).toBe('the original');
  });
});

test("Vortex's worker sorts over a named pipe", async () => {
  const worker = 'C:\\Vortex\\resources\\app.asar.unpacked\\bundledPlugins\\gamebryo-plugin-management\\async.js';
  const calls = [
    { type: 'init', args: ['skyrimse', SKYRIM, `${LOCAL}\\Skyrim Special Edition`, 'en'] },
    { type: 'loadLists', args: ['C:\\masterlist.yaml', '', ''] },
    { type: 'sortPlugins', args: [MODS.map((name) => name.toLowerCase())] },
    { type: 'terminate' },
  ];
  windows.write({
    [worker]: 'the original',
    'C:\\masterlist.yaml': INN_AFTER_ROAD,
    'C:\\calls.json': JSON.stringify(calls),
  });
  expect(await windows.loadstone('connect', 'vortex', 'C:\\Vortex')).toMatchObject({ status: 0, change: 'connected' });
  const { status, stdout } = await windows.startNode('call-like-vortex.cjs', worker, 'C:\\calls.json').ended;
  expect([status, JSON.parse(stdout)]).toEqual([0, [{ result: null }, {}, {}, { result: SORTED }, {}]]);
});
