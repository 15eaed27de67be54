import { mkdirSync, rmSync } from 'node:fs';
import { executableBytes } from '@loadstone/testing/binary-builders';
import { captureTree, createSandbox } from '@loadstone/testing/sandbox';
import { findLeftovers, stopAtStep } from '@loadstone/testing/stop-at-step';
import { describe, expect, test } from 'vitest';
import { connectManager, disconnectManager, STAND_IN_MARK } from './connect-manager.js';

const EXTENSION = 'resources/app.asar.unpacked/bundledPlugins/gamebryo-plugin-management';
const MANAGERS = {
  mo2: { sorter: 'loot/lootcli.exe', others: { 'ModOrganizer.exe': '', 'loot/libloot.dll': '' } },
  vortex: {
    sorter: `${EXTENSION}/async.js`,
    others: { 'Vortex.exe': '', [`${EXTENSION}/index.cjs`]: '', 'resources/library/async.js': 'unrelated' },
  },
};

const standIn = (version) => () => Buffer.concat([executableBytes(), Buffer.from(`${STAND_IN_MARK} ${version}`)]);
const contents = (root) => Object.entries(captureTree(root)).map(([name, file]) => [name, file[0]]);

describe.each(Object.entries(MANAGERS))('%s', (manager, { sorter, others }) => {
  const install = () => {
    const sandbox = createSandbox({ ...others, [sorter]: Buffer.from('their\r\n\xff\0own', 'latin1') });
    const connect = (version = 1) => connectManager(manager, sandbox.root, standIn(version));
    return { ...sandbox, connect, remove: () => disconnectManager(manager, sandbox.root) };
  };

  test('gets its own file back after any number of connections, by any version', () => {
    const { root, at, read, connect, remove } = install();
    const before = contents(root);
    expect(connect()).toEqual({
      file: at(sorter),
      original: at(`${sorter}.original`),
      change: 'connected',
      managerWasUpdated: false,
    });
    expect([connect().change, connect(2).change]).toEqual(['nothing', 'refreshed']);
    expect(read(sorter)).toContain(`${STAND_IN_MARK} 2`);
    expect([remove().change, remove().change]).toEqual(['removed', 'nothing']);
    expect(contents(root)).toEqual(before);
  });

  test('keeps the newer file when it is connected again after an update', () => {
    const { read, write, connect, remove } = install();
    connect();
    write({ [sorter]: 'newer' });
    expect(connect()).toMatchObject({ change: 'connected', managerWasUpdated: true });
    remove();
    expect(read(sorter)).toBe('newer');
  });

  test('is not given an old file back after an update', () => {
    const { root, write, connect, remove } = install();
    connect();
    write({ [sorter]: 'newer' });
    expect(remove()).toMatchObject({ change: 'nothing', managerWasUpdated: true });
    expect(contents(root)).toEqual(contents(createSandbox({ ...others, [sorter]: 'newer' }).root));
  });

  test("is mended when a virus scanner took Loadstone's file away", () => {
    const { root, at, connect, remove } = install();
    const before = contents(root);
    connect();
    rmSync(at(sorter));
    expect(connect()).toMatchObject({ change: 'connected', managerWasUpdated: false });
    rmSync(at(sorter));
    remove();
    expect(contents(root)).toEqual(before);
  });

  test("keeps Loadstone's file if its own is lost", () => {
    const { at, read, connect, remove } = install();
    connect();
    rmSync(at(`${sorter}.original`));
    expect(connect(2).original).toBeUndefined();
    expect(remove).toThrow('nothing to put back');
    expect(read(sorter)).toContain(STAND_IN_MARK);
  });

  test('is left as it was if its file cannot be kept', () => {
    const { root, at, connect } = install();
    mkdirSync(at(`${sorter}.original`));
    const before = contents(root);
    expect(connect).toThrow('could not');
    expect(contents(root)).toEqual(before);
  });

  test.each(['connect', 'remove'])(
    'has a whole sorter, and can get its own back, wherever %s stops',
    async (action) => {
      for (let step = 1; ; step++) {
        const game = install();
        const before = contents(game.root);
        const own = game.read(sorter);
        if (action === 'remove') game.connect();
        if (!(await stopAtStep(game.root, step, game[action]))) return expect(step).toBeGreaterThan(5);
        expect(game.read(sorter) === own || game.read(sorter).endsWith(`${STAND_IN_MARK} 1`)).toBe(true);
        expect(game.remove().managerWasUpdated).toBe(false);
        expect([contents(game.root), findLeftovers(game.root)]).toEqual([before, []]);
      }
    },
  );

  test('may be named by the folder of the file itself', () => {
    const { at } = install();
    expect(connectManager(manager, at(`${sorter}/..`), standIn(1)).file).toBe(at(sorter));
  });

  test("is not taken for the other manager, nor given a file that is not Loadstone's", () => {
    const { root, at } = install();
    const before = captureTree(root);
    const other = manager === 'mo2' ? 'vortex' : 'mo2';
    expect(() => connectManager(other, root, standIn(1))).toThrow('is not the folder of');
    expect(() => disconnectManager(other, root)).toThrow('is not the folder of');
    expect(() => connectManager(manager, at('absent'), standIn(1))).toThrow('is not the folder of');
    expect(() => connectManager(manager, root, executableBytes)).toThrow("is not Loadstone's");
    expect(captureTree(root)).toEqual(before);
  });
});

test('a file of the right name is not enough', () => {
  const { root } = createSandbox({ 'loot/lootcli.exe': '', 'async.js': '', 'index.cjs': '' });
  for (const manager of ['mo2', 'vortex'])
    expect(() => connectManager(manager, root, standIn(1))).toThrow('is not the folder');
});

test('two copies of Vortex are not chosen between', () => {
  const files = ['old', 'new'].map((copy) => [`${copy}/gamebryo-plugin-management/async.js`, '']);
  expect(() => connectManager('vortex', createSandbox(Object.fromEntries(files)).root, standIn(1))).toThrow(
    'more than one',
  );
});

test('lootcli.exe differs from the program only in opening no console', () => {
  const { root, read } = createSandbox({ ...MANAGERS.mo2.others, 'loot/lootcli.exe': '' });
  connectManager('mo2', root, standIn(1));
  const expected = standIn(1)();
  expected[0x40 + 92] = 2;
  expect(read('loot/lootcli.exe')).toBe(expected.toString('latin1'));
});
