import fs from 'node:fs';
import { applyLoadOrder, planLoadOrder } from '@loadstone/game';
import { codesOf, createPlayer } from '@loadstone/testing/player';
import { captureTree } from '@loadstone/testing/sandbox';
import { findLeftovers, stopAtStep } from '@loadstone/testing/stop-at-step';
import { describe, expect, test } from 'vitest';
import { openBackups } from '../index.js';

const BACKUPS = '.local/share/loadstone/backups';
const toNames = (letters) => [...letters].map((letter) => `${letter}.esp`);
const toList = (mark, letters = 'DCBA') =>
  toNames(letters)
    .map((name) => `${mark}${name}\r\n`)
    .join('');

function addPlainGame({ addGame, write, at }, id, mark) {
  const gamePath = addGame(id, 'game', toNames('DCBA'));
  write({ 'local/Plugins.txt': toList(mark) });
  ['Oblivion.esm', 'Skyrim.esm', ...toNames('DCBA')].forEach((name, i) => {
    if (fs.existsSync(at(`game/Data/${name}`))) fs.utimesSync(at(`game/Data/${name}`), 1.6e9, 1.6e9 + 60 * i);
  });
  return { game: id, gamePath, localPath: at('local') };
}

const SETUPS = {
  'a starred game': (player) => addPlainGame(player, 'skyrimse', '*'),
  'a timestamp game': (player) => addPlainGame(player, 'oblivion', ''),
  'a Mod Organizer 2 profile': ({ addInstance, addGame, write }) => {
    const mo2Instance = addInstance('mo2');
    addGame('skyrimse', 'mo2/Stock Game', toNames('DCBA'));
    write({
      'mo2/profiles/Main/plugins.txt': toList('*'),
      'mo2/profiles/Main/loadorder.txt': `Skyrim.esm\r\n${toList('')}`,
    });
    return { mo2Instance };
  },
  'a game whose list and userlist are hard links': (player) => {
    const options = addPlainGame(player, 'skyrimse', '*');
    // The repeated line goes, so that the list gets shorter.
    player.write({ 'local/Plugins.txt': toList('*', 'DDCBA') });
    for (const name of ['local/Plugins.txt', 'rules/u.yaml']) fs.linkSync(player.at(name), player.at(`${name}.twin`));
    return options;
  },
};

async function createGame(kind) {
  const player = createPlayer({ 'rules/u.yaml': '# the old rules\n' });
  const options = { ...SETUPS[kind](player), userlists: [player.at('rules/u.yaml')], cache: false };
  const setup = await player.open(options);
  const read = () => {
    setup.refresh();
    return setup.readPlugins('headers');
  };
  const orderOf = (letters) => [read().loadOrder.plugins[0].name, ...toNames(letters)];
  /** Every file of the user's, and the plugins' times. */
  const state = () =>
    Object.entries(captureTree(player.root))
      .filter(([name, file]) => file && !/^\.local|\.loadstone-|\.bak$/.test(name))
      .map(([name, [content, time]]) => (name.endsWith('.esp') ? `${name} ${time}` : `${name} ${content}`))
      .join('\n');
  const apply = (letters, force = false) => setup.apply(orderOf(letters), { force });
  const applyWithRules = () => {
    const { plan } = planLoadOrder(read().install, orderOf('ABCD'));
    const path = player.at('rules/u.yaml');
    const texts = [{ path, read: fs.readFileSync(path), content: Buffer.from('# new\n') }];
    return applyLoadOrder(plan, player.at(BACKUPS), { texts });
  };
  const isReported = () => read().gaps.some(({ code }) => code === 'interrupted-write');
  return { ...player, setup, read, state, apply, applyWithRules, isReported };
}

/** What comes before each kind of write, the write, and which of its two ends undoing leads to. */
const WRITES = {
  applying: [() => {}, (game) => game.apply('ABCD'), 'old'],
  'applying with a userlist': [() => {}, (game) => game.applyWithRules(), 'old'],
  undoing: [(game) => game.applyWithRules(), (game) => game.setup.backups.undo(), 'new'],
  restoring: [(game) => game.apply('BADC') && game.apply('ABCD'), (game) => game.setup.backups.restore(1), 'old'],
};

describe.each(Object.keys(SETUPS))('in %s', (kind) => {
  test.each(Object.keys(WRITES))('%s, stopped at any step, is whole or is reported and mended', async (name) => {
    const [prepare, write, mendedTo] = WRITES[name];
    const start = async () => {
      const game = await createGame(kind);
      prepare(game);
      return game;
    };
    // Plugins are dated when they are made, so states are compared by what changed.
    const changesOf = (old, now) => now.split('\n').map((line, i) => (line === old.split('\n')[i] ? '' : line));
    const whole = await start();
    const first = whole.state();
    expect(write(whole).ok).toBe(true);
    const ends = { old: changesOf(first, first).join(), new: changesOf(first, whole.state()).join() };

    const outcomes = new Set();
    for (let step = 1; ; step++) {
      const game = await start();
      const old = game.state();
      const found = () => Object.keys(ends).find((end) => ends[end] === changesOf(old, game.state()).join()) ?? 'mixed';
      if (!(await stopAtStep(game.root, step, () => write(game)))) break;
      outcomes.add(found());
      expect(game.isReported(), `at step ${step}`).toBe(found() === 'mixed');
      if (found() === 'mixed') {
        expect(codesOf(game.apply('CABD'))).toEqual(['incomplete-setup']);
        expect(game.setup.backups.undo()).toMatchObject({ ok: true, diagnostics: [] });
        expect([found(), game.isReported()], `at step ${step}`).toEqual([mendedTo, false]);
      }
      game.setup.openUserlist().file.save('# later\n');
      expect(game.apply('CABD').ok).toBe(true);
      expect(findLeftovers(game.root), `at step ${step}`).toEqual([]);
    }
    const isOneRename = kind === 'a starred game' && (name === 'applying' || name === 'restoring');
    const growsInPlace = kind.endsWith('hard links') && name === 'restoring';
    expect([...outcomes]).toEqual(isOneRename || growsInPlace ? ['old', 'new'] : ['old', 'mixed', 'new']);
  });
});

/** A timestamp game in which an apply has set the times of only two plugins. */
async function createMixedGame() {
  const times = (game) =>
    toNames('ABCD').map((name) => fs.statSync(game.at(`game/Data/${name}`)).mtimeMs / 1000 - 1.6e9);
  for (let step = 1; ; step++) {
    const game = await createGame('a timestamp game');
    const old = game.state();
    expect(await stopAtStep(game.root, step, () => game.apply('ABCD'))).toBe(true);
    if (times(game).join() === '120,180,180,120') return { ...game, old };
  }
}

test('an undo that is stopped while it mends leaves the order reported, however often', async () => {
  const game = await createMixedGame();
  let stops = 0;
  while (game.state() !== game.old) {
    expect(game.isReported()).toBe(true);
    await stopAtStep(game.root, ++stops, () => game.setup.backups.undo());
  }
  expect([stops > 3, game.isReported()]).toEqual([true, false]);
});

test.each([
  ['another program deals the times out again', false, { A: 240, B: 300, C: 120, D: 180 }],
  ['another program gives all plugins new times', false, { A: 1000, B: 1001, C: 1002, D: 1003 }],
  ['only one mod is updated', true, { D: 1000 }],
])('when %s, a mixed order is still reported: %s', async (_, isReported, times) => {
  const game = await createMixedGame();
  for (const [letter, time] of Object.entries(times))
    fs.utimesSync(game.at(`game/Data/${letter}.esp`), 1, 1.6e9 + time);
  expect(game.isReported()).toBe(isReported);
});

test('a mixed order outlasts pruning and a write to another game, and is the first to be undone', async () => {
  const game = await createMixedGame();
  const other = await game.open({ mo2Instance: game.addInstance('mo2') });
  expect(other.apply(['Skyrim.esm', 'A.esp', 'B.esp'])).toMatchObject({ ok: true, diagnostics: [] });
  game.setup.backups.prune({ keep: 0 });
  expect(game.isReported()).toBe(true);
  expect(openBackups({ machine: game.machine }).undo()).toMatchObject({ ok: true, game: 'oblivion' });
  expect(game.isReported()).toBe(false);
});

test('an order that is forced over a mixed one ends the report', async () => {
  const game = await createMixedGame();
  expect(game.apply('BADC', true).ok).toBe(true);
  expect([game.isReported(), findLeftovers(game.root)]).toEqual([false, []]);
});

test('saving a userlist, stopped at any step, leaves the old text or the new, and only whole backups', async () => {
  const texts = new Set();
  for (let step = 1; ; step++) {
    const { open, at, root, read } = createPlayer({ 'u.yaml': '# old' });
    const setup = await open({ userlists: [at('u.yaml')] });
    if (!(await stopAtStep(root, step, () => setup.openUserlist().file.save('# new')))) break;
    texts.add(read('u.yaml'));
    for (const name of fs.readdirSync(root)) if (name.endsWith('.bak')) expect(read(name)).toBe('# old');
    expect(setup.openUserlist().file.save('# later').diagnostics).toEqual([]);
    expect(findLeftovers(root)).toEqual([]);
  }
  expect([...texts]).toEqual(['# old', '# new']);
});

test('an update, stopped at any step, leaves a masterlist in use with its own prelude', async () => {
  const inUse = new Set();
  for (let step = 1; ; step++) {
    const { addSteamGame, open, at, root, write } = createPlayer();
    addSteamGame('skyrimse');
    const setup = await open({ cache: false });
    const update = (version) => {
      write({ 'm.yaml': `groups: [{ name: G }] # ${version}`, 'p.yaml': `common: [] # ${version}` });
      return () => setup.update({ masterlistUrl: at('m.yaml'), preludeUrl: at('p.yaml') });
    };
    const versions = () =>
      [setup.paths.masterlist, setup.paths.prelude].map((path) => fs.readFileSync(path, 'utf8').at(-1));
    for (const version of [1, 2]) await update(version)();
    if (!(await stopAtStep(root, step, update(3)))) break;
    inUse.add(versions().join());
    await update(4)();
    expect([versions(), findLeftovers(root)]).toEqual([['4', '4'], []]);
  }
  expect([...inUse]).toEqual(['2,2', '3,3']);
});
