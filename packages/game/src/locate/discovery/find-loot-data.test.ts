import path from 'node:path';
import { findGame } from '@loadstone/model';
import { createSandbox } from '@loadstone/testing/sandbox';
import { expect, test } from 'vitest';
import { findLootData, findLootGames } from '../../index.js';

const game = findGame('skyrimse');
const machineIn = ({ root }, platform = 'linux') => ({ home: root, env: {}, platform });

test.each([
  ['linux', '.local/share/LOOT'],
  ['win32', 'AppData/Local/LOOT'],
])("on %s, LOOT's settings give the game's folders and files", async (platform, loot) => {
  const sandbox = createSandbox({
    'game/Data/Skyrim.esm': '',
    [`${loot}/games/Modded/masterlist.yaml`]: '',
    [`${loot}/prelude/prelude.yaml`]: '',
  });
  const { at, write } = sandbox;
  const entry = (id, folder) =>
    `[[games]]\ngameId = '${id}'\nfolder = '${folder}'\npath = '${at('game')}'\nlocal_path = '${at(folder)}'\n`;
  write({ [`${loot}/settings.toml`]: entry('Fallout4', 'Other') + entry('Skyrim Special Edition', 'Modded') });
  expect(await findLootData({ ...machineIn(sandbox, platform), game })).toMatchObject({
    gamePath: at('game'),
    localPath: at('Modded'),
    masterlist: at(`${loot}/games/Modded/masterlist.yaml`),
    prelude: at(`${loot}/prelude/prelude.yaml`),
    userlist: undefined,
    userlistPath: at(`${loot}/games/Modded/userlist.yaml`),
  });
});

test('broken settings are a warning, and the usual folder is still searched', async () => {
  const masterlist = '.local/share/LOOT/games/Skyrim Special Edition/masterlist.yaml';
  const sandbox = createSandbox({ '.local/share/LOOT/settings.toml': '\n[[games', [masterlist]: '' });
  expect(await findLootData({ ...machineIn(sandbox), game })).toMatchObject({
    masterlist: sandbox.at(masterlist),
    diagnostics: [{ code: 'invalid-loot-settings', line: 2 }],
  });
});

test('without LOOT there is nothing to find', async () => {
  expect(await findLootData({ ...machineIn(createSandbox()), game })).toBeUndefined();
});

/** LOOT on Windows, with a `[[games]]` table for each object that `describe` gives. */
function withSettings(files, describe, heading = '') {
  const sandbox = createSandbox(files);
  const lines = (table) => Object.entries(table).map(([key, value]) => `${key} = '${value}'\n`);
  const tables = describe(sandbox.at).map((table) => `[[games]]\n${lines(table).join('')}`);
  sandbox.write({ 'AppData/Local/LOOT/settings.toml': `${heading}\n${tables.join('')}` });
  const machine = machineIn(sandbox, 'win32');
  const find = async (id, gamePath?) => {
    const data = await findLootData({ ...machine, game: findGame(id), gamePath });
    return { ...data, name: path.basename(path.dirname(data.userlistPath)) };
  };
  return { ...sandbox, machine, find };
}

const skyrimIn = (...folders) =>
  Object.fromEntries(
    folders.flatMap((folder) => [`${folder}/Data/Skyrim.esm`, `${folder}/SkyrimSE.exe`].map((file) => [file, ''])),
  );
const threeCopies = (at) =>
  ['removed', 'steam', 'gog'].map((name) => ({
    gameId: 'Skyrim Special Edition',
    folder: name,
    path: at(name),
    local_path: at(`${name} local`),
  }));

test("of several installs the one asked for is taken, and another copy gets no entry's folders", async () => {
  const { at, find } = withSettings({ ...skyrimIn('steam', 'gog', 'own'), 'removed/Data/Mod.esp': '' }, threeCopies);
  expect(await find('skyrimse', at('gog'))).toMatchObject({ name: 'gog', localPath: at('gog local') });
  expect(await find('skyrimse')).toMatchObject({ name: 'steam', gamePath: at('steam') });
  expect(await find('skyrimse', at('own'))).toMatchObject({ name: 'steam', gamePath: undefined, localPath: undefined });
});

test.each([
  ["game = 'auto'\nlastGame = 'gog'", 'gog'],
  ["game = 'steam'\nlastGame = 'gog'", 'steam'],
  ["lastGame = 'removed'", 'steam'],
])('with %j, the install that LOOT would open is %s', async (heading, name) => {
  const { at, find, machine } = withSettings(skyrimIn('steam', 'gog'), threeCopies, heading);
  expect(await find('skyrimse')).toMatchObject({ name });
  expect(await findLootGames(machine)).toMatchObject([{ gamePath: at(name), localPath: at(`${name} local`) }, {}]);
});

test('old settings are understood, where a total conversion has the type of its base game', async () => {
  const files = { ...skyrimIn('e'), 'e/Enderal Launcher.exe': '' };
  const { at, find } = withSettings(files, (at) => [
    { type: 'SkyrimSE', folder: 'A', path: at('e') },
    { type: 'SkyrimSE', folder: 'B', local_folder: 'Mine' },
    { type: 'Oblivion', folder: 'C', master: 'Nehrim.esm' },
    { type: 'Oblivion', folder: 'D' },
    { type: 'Skyrim', folder: 'E', name: 'Enderal: Forgotten Stories' },
  ]);
  const found = await Promise.all(
    ['enderalse', 'skyrimse', 'nehrim', 'oblivion', 'enderal', 'skyrim'].map((id) => find(id)),
  );
  expect(found.map(({ name }) => name)).toEqual(['A', 'B', 'C', 'D', 'E', 'Skyrim']);
  expect(found[1].localPath).toBe(at('AppData/Local/Mine'));
  expect(await find('skyrimse', at('e'))).toMatchObject({ name: 'A' });
});

test("OpenMW has its own folder, and its entry names the user's config", async () => {
  const { at, find } = withSettings({ 'omw/openmw.exe': '' }, (at) => [
    { gameId: 'Morrowind', folder: 'Morrowind' },
    { gameId: 'OpenMW', folder: 'OpenMW', path: at('omw'), local_path: at('config') },
  ]);
  expect(await find('openmw')).toMatchObject({ name: 'OpenMW', gamePath: at('omw'), localPath: at('config') });
});

const official = (repository, branch) =>
  `https://raw.githubusercontent.com/loot/${repository}/${branch}/masterlist.yaml`;

test.each([
  [official('skyrimse', 'v0.29'), false],
  [official('skyrimvr', 'v0.17'), false],
  [official('skyrimse', 'my-fix'), true],
  ['https://example.org/masterlist.yaml', true],
  ['C:\\lists\\mine.yaml', true],
])("the source %s is the user's own choice: %s", async (masterlistSource, isOwn) => {
  const heading = "language = 'pt_BR'\npreludeSource = 'https://example.org/prelude.yaml'";
  const { find } = withSettings({}, () => [{ gameId: 'Skyrim VR', masterlistSource }], heading);
  expect(await find('skyrimvr')).toMatchObject({
    masterlistSource: isOwn ? masterlistSource : undefined,
    preludeSource: 'https://example.org/prelude.yaml',
    language: 'pt_BR',
  });
});
