import { findGame } from '@loadstone/model';
import { expect, test } from 'vitest';
import { findInstallPaths, findLootData } from '../index.js';
import { createSandbox } from '../testing/sandbox.js';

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

test('a game is found in a second Steam library, with its Proton folder, unless it is given', () => {
  const local = 'library/steamapps/compatdata/489830/pfx/drive_c/users/steamuser/AppData/Local/Skyrim Special Edition';
  const sandbox = createSandbox({
    'library/steamapps/appmanifest_489830.acf': '"AppState" { "installdir" "SSE" }',
    'library/steamapps/common/SSE/Data/Skyrim.esm': '',
    [`${local}/Plugins.txt`]: '',
  });
  const { at, write } = sandbox;
  write({ '.local/share/Steam/config/libraryfolders.vdf': `"libraryfolders" { "1" { "path" "${at('library')}" } }` });
  expect(findInstallPaths({ game }, machineIn(sandbox))).toMatchObject({
    gamePath: at('library/steamapps/common/SSE'),
    localPath: at(local),
  });
  const given = { game, gamePath: at('a'), localPath: at('b') };
  expect(findInstallPaths(given, machineIn(sandbox))).toEqual(given);
});
