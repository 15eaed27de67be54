import { spawn, spawnSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { createServer as createHttpServer } from 'node:http';
import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { createInstance, LOOT, readOutput } from '@loadstone/testing/mo2-client';
import { createSandbox } from '@loadstone/testing/sandbox';
import { createVortexClient } from '@loadstone/testing/vortex-client';
import { describe, expect, onTestFinished, test } from 'vitest';
import { useBuiltProgram } from './testing/built-program.js';
import { createUser } from './testing/user.js';

const built = useBuiltProgram();
const names = Array.from({ length: 3000 }, (_, i) => `${'Long name '.repeat(10)}${i}.esp\n`).join('');

function startSort() {
  const { at } = createUser({ 'loadorder.txt': names });
  return spawn(process.execPath, [built('loadstone.js'), 'sort', '--plugins', at('loadorder.txt')]);
}

test('the built program writes all of a long result to a pipe', async () => {
  expect(await text(startSort().stdout)).toBe(names);
});

test('a build without the site says how to get one with it', async () => {
  const child = spawn(process.execPath, [built('loadstone.js'), 'ui', '--no-open']);
  expect(await text(child.stderr)).toMatch(/without the site.*pnpm@10 build/s);
});

test('the built program ends quietly when its reader leaves', async () => {
  const child = startSort();
  child.stdout.destroy();
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  expect(status).toBe(0);
  expect(stderr).not.toMatch(/EPIPE|error/i);
});

function runNode(args, { env = {}, cwd = undefined } = {}) {
  return spawnSync(process.execPath, args, { cwd, encoding: 'utf8', env: { ...process.env, ...env } });
}

test('the script with no arguments still asks for a command', () => {
  expect(runNode([built('loadstone.js')])).toMatchObject({ status: 2, stderr: expect.stringContaining('no command') });
});

test("the licences are Loadstone's, its libraries' and the site's", () => {
  const { stdout } = runNode([built('loadstone.js'), 'licences']);
  for (const name of ['Loadstone', 'commander', 'yaml', 'react-dom']) expect(stdout).toContain(`======== ${name} `);
});

test('bytecode is used only by the Node that made it', () => {
  const { at, write } = createSandbox({
    'spy.cjs': `const vm = require('vm');
      vm.Script = class extends vm.Script {
        constructor(source, options) {
          super(source, options);
          console.error(options.cachedData ? (this.cachedDataRejected ? 'rejected' : 'used') : 'not offered');
        }
      };`,
  });
  cpSync(built('.'), at('dist'), { recursive: true });
  const start = () => runNode(['--require', at('spy.cjs'), at('dist/loadstone.js'), '--version']);
  expect(start()).toMatchObject({ status: 0, stderr: 'used\n' });
  const saved = readFileSync(at('dist/run.bytecode'), 'latin1');
  write({ 'dist/run.bytecode': Buffer.from(saved.replace(process.version, 'v20.0.0'), 'latin1') });
  expect(start()).toMatchObject({ status: 0, stderr: 'not offered\n' });
});

// On Windows the registry is read, through another process.
test.skipIf(process.platform === 'win32')("a cached sort loads none of Node's modules that it has no use for", () => {
  const spy = `process.on('exit', () => require('fs').writeSync(2, process.moduleLoadList.join('\\n')));`;
  const { at, root } = createUser(
    { 'spy.cjs': spy, 'masterlist.yaml': 'plugins: []' },
    { 'Skyrim.esm': { master: true } },
  );
  const paths = ['--game-path', at('game'), '--local-path', at('local'), '--masterlist', at('masterlist.yaml')];
  const args = ['--require', at('spy.cjs'), built('loadstone.js'), 'sort', '--game', 'skyrimse', ...paths];
  const env = { XDG_CACHE_HOME: root, XDG_DATA_HOME: root, LOCALAPPDATA: root };
  const [, { status, stderr }] = [1, 2].map(() => runNode(args, { env }));
  expect([status, stderr]).toEqual([0, expect.stringMatching(/^NativeModule vm$/m)]);
  expect(stderr).not.toMatch(/^NativeModule (net|http|tty|child_process|zlib|perf_hooks)$/m);
});

// The bundler swaps modules that these libraries build on, so only the built program can show that they still work.
test.each(['directly', 'through a proxy'])('the built program downloads %s', async (route) => {
  const asked = [];
  const server = createHttpServer(({ url }, response) => {
    asked.push(url);
    const body = url.includes('prelude') ? 'common: []' : 'plugins: [{name: A.esp}]';
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(body));
  }).listen(0, '127.0.0.1');
  onTestFinished(() => server.close().closeAllConnections());
  await once(server, 'listening');
  const source = `http://127.0.0.1:${server.address().port}`;
  // As under Wine, when that is a Unix pipe.
  const noStderr = `Object.defineProperty(process, 'stderr', { get() { throw new Error('open EBADF'); } });`;
  const { root, at } = createSandbox({ 'preload.cjs': noStderr });
  const folders = { HOME: root, XDG_DATA_HOME: root, XDG_CACHE_HOME: root, LOCALAPPDATA: root };
  const env = { ...folders, SystemRoot: process.env.SystemRoot, http_proxy: route === 'directly' ? '' : source };
  const args = [
    '--require',
    at('preload.cjs'),
    built('loadstone.js'),
    'update',
    '--game',
    'skyrimse',
    '--source',
    source,
    '--json',
  ];
  const { files, diagnostics } = JSON.parse(await text(spawn(process.execPath, args, { env }).stdout));
  expect(diagnostics).toEqual([]);
  expect(readFileSync(files.masterlist, 'utf8')).toContain('A.esp');
  expect(asked[0]).toBe(`${route === 'directly' ? '' : source}/skyrimse/v0.29/masterlist.yaml`);
});

describe('as lootcli', () => {
  const userlist = { [`${LOOT}/userlist.yaml`]: 'plugins: [{name: Inn.esp, after: [Road.esp]}]' };
  const sortWith = (preload, start = (_instance) => [built('loadstone.js'), 'lootcli']) => {
    const instance = createInstance({ 'Inn.esp': {}, 'Road.esp': {} }, { ...userlist, 'preload.cjs': preload });
    const args = ['--require', instance.at('preload.cjs'), ...start(instance), ...instance.flags()];
    const { status, stdout, stderr } = runNode(args, { env: instance.folders });
    return { instance, status, stderr, ...readOutput(stdout) };
  };
  /** Runs `code` in the middle of the sort, when the first plugin is opened. */
  const midway = (code) => `const fs = require('fs'), { openSync } = fs;
    let isDone = false;
    fs.openSync = (path, ...rest) => {
      if (!isDone && String(path).endsWith('.esp')) { isDone = true; ${code} }
      return openSync(path, ...rest);
    };`;

  test('it sorts under that name alone', () => {
    const { status, instance } = sortWith('', ({ at }) => {
      cpSync(built('.'), at('loot'), { recursive: true });
      cpSync(built('loadstone.js'), at('loot/LootCli.js'));
      return [at('loot/LootCli.js')];
    });
    expect([status, instance.order()]).toEqual([0, ['Skyrim.esm', 'Road.esp', 'Inn.esp']]);
  });

  test("the console and Node's warnings make no line", () => {
    const noise = `console.log('a'); console.error('b'); process.stdout.write('c'); process.emit('warning', new Error('d'));`;
    expect(sortWith(midway(noise))).toMatchObject({ status: 0, stderr: '', errors: [] });
  });

  test.each([
    ['an exception', `process.emit('uncaughtException', new Error('one\\ntwo'))`, 'one two'],
    ['a rejection', `process.emit('unhandledRejection', '')`, 'bug in Loadstone'],
    ['running out of work', `process.emit('beforeExit')`, 'stopped before it was done'],
  ])('%s ends in an error line', (_, code, cause) => {
    const { instance, ...result } = sortWith(midway(code));
    expect(result).toMatchObject({ status: 1, stderr: '', errors: [expect.stringContaining(cause)] });
    expect(instance.wroteNothing()).toBe(true);
  });

  test('it has help, unlike the original', () => {
    expect(runNode([built('loadstone.js'), 'lootcli', '--help']).stdout).toContain('--pluginListPath');
  });
});

describe('connect', () => {
  const connect = (...args) => runNode([built('loadstone.js'), 'connect', ...args]);

  test('gives Vortex a worker that runs by itself, sorts and ends when told to', async () => {
    const worker = 'Vortex/gamebryo-plugin-management/async.js';
    const files = { [worker]: 'original', 'masterlist.yaml': 'plugins: [{name: A.esp, after: [B.esp]}]' };
    const { at, root, read } = createUser(files, { 'Skyrim.esm': { master: true }, 'A.esp': {}, 'B.esp': {} });
    expect(connect('vortex', at('Vortex')).stdout).toContain('Vortex now sorts with Loadstone');
    expect(connect('vortex', at('Vortex')).stdout).toContain('already');

    const id = randomUUID().slice(0, 8);
    const pipe = `\\\\?\\pipe\\loot-ipc-${id}`;
    const server = createServer().listen(process.platform === 'win32' ? pipe : at(pipe));
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const env = { ...process.env, XDG_CACHE_HOME: root, XDG_DATA_HOME: root, LOCALAPPDATA: root };
    const child = spawn(process.execPath, [at(worker), id], { cwd: root, env });
    onTestFinished(() => void child.kill());
    const ended = once(child, 'exit');
    const { call } = await createVortexClient((await once(server, 'connection'))[0]);
    await call('init', 'skyrimse', at('game'), at('local'), 'en');
    await call('loadLists', at('masterlist.yaml'), '', '');
    expect(await call('sortPlugins', ['A.esp', 'B.esp', 'Skyrim.esm'])).toEqual(['Skyrim.esm', 'B.esp', 'A.esp']);
    await call('terminate');
    expect(await ended).toEqual([0, null]);

    expect(JSON.parse(connect('vortex', at('Vortex'), '--remove', '--json').stdout)).toMatchObject({
      change: 'removed',
    });
    expect(read(worker)).toBe('original');
  });

  test('tells of a folder whose last backslash swallowed the flags after it', () => {
    expect(connect('mo2', 'C:\\Mod Organizer" --remove').stderr).toContain('remove that backslash');
  });

  test('says that Mod Organizer 2 needs the Windows program, and refuses another folder first', () => {
    const { at, root, read } = createSandbox({ 'ModOrganizer.exe': '', 'loot/lootcli.exe': 'original' });
    expect(connect('mo2', root)).toMatchObject({ status: 2, stderr: expect.stringContaining('loadstone.exe') });
    expect(connect('mo2', at('absent'))).toMatchObject({ status: 2, stderr: expect.stringContaining('not-a-manager') });
    expect(read('loot/lootcli.exe')).toBe('original');
  });
});
