import fs from 'node:fs';
import { dirname } from 'node:path';
import { B_AFTER_A, codesOf, createPlayer, LOOT } from '@loadstone/testing/player';
import { captureTree } from '@loadstone/testing/sandbox';
import { expect, onTestFinished, test, vi } from 'vitest';

const SORTED = ['Skyrim.esm', 'A.esp', 'B.esp'];
const PROFILE = 'mo2/profiles/Main';

/** Stands between the program and its last step in replacing a list. */
function onReplacingList(act) {
  const rename = fs.renameSync;
  const spy = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (/plugins\.txt$/i.test(to)) act(() => rename(from, to), to);
    else rename(from, to);
  });
  onTestFinished(() => spy.mockRestore());
}

const GAPS = {
  'an enabled mod is missing': ({ addInstance, write }) => {
    const mo2Instance = addInstance('mo2');
    write({ [`${PROFILE}/modlist.txt`]: '+Gone\n' });
    return { mo2Instance };
  },
  "the instance's game is missing": ({ addInstance, addSteamGame, at }) => {
    addSteamGame('skyrimse');
    const mo2Instance = addInstance('mo2');
    fs.rmSync(at('mo2/Stock Game'), { recursive: true });
    return { mo2Instance };
  },
  'a named local folder is missing': ({ addGame, at }) => ({
    gamePath: addGame('skyrimse', 'game'),
    localPath: at('typo'),
  }),
  'a named My Games folder is missing': ({ addSteamGame, at }) => {
    addSteamGame('skyrimse');
    return { game: 'sse', myGamesPath: at('typo') };
  },
  "the local folder is another copy's": ({ addGame, addSteamGame }) => {
    addSteamGame('skyrimse');
    return { gamePath: addGame('skyrimse', 'copy') };
  },
  "LOOT's settings tie another copy's local folder to no game folder": ({ addGame, addSteamGame, at, write }) => {
    const local = dirname(at(addSteamGame('skyrimse')));
    write({ [`${LOOT}/settings.toml`]: `[[games]]\ngameId = "Skyrim Special Edition"\nlocal_path = '${local}'\n` });
    return { gamePath: addGame('skyrimse', 'copy') };
  },
  "the local folder is another edition's than the copy that was found": ({ addSteamGame, at, write }) => {
    addSteamGame('skyrimse');
    write({ 'Local/Skyrim Special Edition GOG/Plugins.txt': '*B.esp\n' });
    return { game: 'sse', localPath: at('Local/Skyrim Special Edition GOG') };
  },
  "the local folder is another game's": ({ addGame, at, write }) => {
    write({ 'Local/Fallout4/Plugins.txt': '*Guns.esp\n' });
    return { game: 'sse', gamePath: addGame('skyrimse', 'game'), localPath: at('Local/Fallout4') };
  },
  'the folder above the local one is named': ({ addSteamGame, at }) => ({
    game: 'sse',
    localPath: dirname(dirname(at(addSteamGame('skyrimse')))),
  }),
  'the My Games folder is named as the local one': ({ addGame, at, write }) => {
    write({ 'My Games/Skyrim Special Edition/Skyrim.ini': '' });
    return { gamePath: addGame('skyrimse', 'game'), localPath: at('My Games/Skyrim Special Edition') };
  },
  "none of the list's active mods is installed": ({ addSteamGame }) => {
    addSteamGame('skyrimse', '*Town.esp\n*Inn.esp\n');
    return {};
  },
  "most of the list's active mods are not installed": ({ addSteamGame }) => {
    addSteamGame('skyrimse', `*B.esp\n${Array.from({ length: 10 }, (_, i) => `*Town ${i}.esp\n`).join('')}`);
    return {};
  },
};

test.each(Object.entries(GAPS))('nothing is touched when %s, unless forced', async (_, arrange) => {
  const player = createPlayer();
  const setup = await player.open(arrange(player));
  const before = captureTree(player.root);
  const refused = setup.apply(SORTED);
  expect(refused).toMatchObject({ ok: false, inForce: 'old', diagnostics: [{ code: 'incomplete-setup' }] });
  expect(refused.diagnostics[0].related).toHaveLength(1);
  expect(captureTree(player.root)).toEqual(before);
  expect(setup.apply(SORTED, { force: true })).toMatchObject({ ok: true, inForce: 'new' });
});

test.each([
  ['puts the old order back', '*B.esp\r\n*A.esp\r\n', 'old', /position 2 holds "B.esp" instead of "A.esp"/],
  ['turns a plugin off', '*A.esp\r\nB.esp\r\n', 'other', /"B.esp" is no longer active/],
])('applying fails if another program at once %s', async (_, theirs, inForce, message) => {
  const { addSteamGame, open } = createPlayer();
  addSteamGame('skyrimse');
  onReplacingList((rename, list) => {
    rename();
    fs.writeFileSync(list, theirs);
  });
  const applied = (await open()).apply(SORTED);
  expect(applied).toMatchObject({ ok: false, inForce, diagnostics: [{ message: expect.stringMatching(message) }] });
  expect(fs.existsSync(applied.backup)).toBe(true);
});

test('a failed write says that the old order is in force', async () => {
  const { addSteamGame, open, read } = createPlayer();
  const list = addSteamGame('skyrimse');
  onReplacingList(() => {
    throw Object.assign(new Error('full'), { code: 'ENOSPC', syscall: 'rename' });
  });
  expect((await open()).apply(SORTED)).toMatchObject({
    ok: false,
    inForce: 'old',
    diagnostics: [{ code: 'io' }],
  });
  expect(read(list)).toBe('*B.esp\r\n*A.esp\r\n');
});

test('an order is not applied to an install that changed after it was sorted', async () => {
  const { addSteamGame, open, write } = createPlayer();
  const list = addSteamGame('skyrimse');
  const setup = await open();
  setup.sort();
  write({ [list]: 'B.esp\r\n*A.esp\r\n' });
  expect(codesOf(setup.apply(SORTED))).toEqual(['changed-since-read']);
});

test('each set-up undoes only its own orders, even on one game folder', async () => {
  const { addInstance, open, at, read } = createPlayer({ 'local/Plugins.txt': '*B.esp\r\n*A.esp\r\n' });
  const mo2Instance = addInstance('mo2', ['Main', 'Other']);
  const plain = { gamePath: at('mo2/Stock Game'), localPath: at('local') };
  const setups = await Promise.all([plain, { mo2Instance }, { mo2Instance, mo2Profile: 'other' }].map(open));
  const lists = ['local/Plugins.txt', `${PROFILE}/plugins.txt`, 'mo2/profiles/Other/plugins.txt'];
  for (const setup of setups) setup.apply(SORTED);
  setups.forEach((setup, undone) => {
    setup.backups.undo();
    expect(lists.map((list) => read(list).startsWith('*B'))).toEqual(lists.map((_, index) => index <= undone));
    expect(setup.readPlugins().loadOrder.plugins[1].name).toBe('B.esp');
  });
});

test.each([
  ['A.esp', ['locked-plugin']],
  ['B.esp', ['locked-plugin']],
  ['Skyrim.esm', []],
])('a lock on %s gives %j, whichever of two plugins is said to move', async (name, codes) => {
  const { addInstance, open, write, at } = createPlayer({ 'm.yaml': B_AFTER_A });
  const mo2Instance = addInstance('mo2');
  write({ [`${PROFILE}/lockedorder.txt`]: `${name}|1\r\n` });
  expect(codesOf((await open({ mo2Instance, masterlist: at('m.yaml') })).sort())).toEqual(codes);
});

test('a few lines left by mods that were removed do not stop an order', async () => {
  const { addSteamGame, open } = createPlayer();
  addSteamGame('skyrimse', '*Town.esp\n*B.esp\n*Inn.esp\n*Road.esp\n*A.esp\n');
  expect((await open()).apply(SORTED)).toMatchObject({ ok: true, diagnostics: [] });
});
