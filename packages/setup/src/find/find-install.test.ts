import { findGame } from '@loadstone/model';
import { pluginBytes } from '@loadstone/testing/binary-builders';
import { createPlayer, LOOT } from '@loadstone/testing/player';
import { expect, test } from 'vitest';
import { findInstall } from './find-install.js';

const find = ({ machine }, id, choice = {}) => findInstall({ game: findGame(id), choice }, machine);

test.each([
  [{ winePrefix: '~/own' }, 'own'],
  [{ winePrefix: '' }, 'usual'],
  [undefined, 'usual'],
])('a game with the Heroic settings %j runs in the %s prefix', async (settings, prefix) => {
  const player = createPlayer();
  const installed = [{ appName: '1454587428', install_path: player.addGame('falloutnv', 'gog') }];
  const localIn = (name) => `${name}/drive_c/users/steamuser/AppData/Local/FalloutNV`;
  player.write({
    '.config/heroic/gog_store/installed.json': JSON.stringify({ installed }),
    '.config/heroic/config.json': JSON.stringify({ defaultSettings: { winePrefix: player.at('usual') } }),
    '.config/heroic/GamesConfig/1454587428.json': JSON.stringify({ 1454587428: settings }),
    [`${localIn('own')}/plugins.txt`]: '',
    [`${localIn('usual')}/plugins.txt`]: '',
  });
  expect((await find(player, 'falloutnv')).options.localPath).toBe(player.at(localIn(prefix)));
});

test.each([
  ['Islands.esm', 'Islands.esm'],
  ['Gone.esm', 'Morrowind.esm'],
])("LOOT's settings give the master %s and the lowest header version, and %s is there", async (master, mainMaster) => {
  const player = createPlayer({ [`game/Data Files/${mainMaster}`]: pluginBytes(findGame('morrowind'), {}) });
  const keys = [`master = "${master}"`, 'minimumHeaderVersion = 1.2999999523162842', `path = '${player.at('game')}'`];
  player.write({ [`${LOOT}/settings.toml`]: `[[games]]\ngameId = "Morrowind"\n${keys.join('\n')}` });
  expect((await find(player, 'morrowind')).options).toMatchObject({
    gamePath: player.at('game'),
    game: { mainMaster, lowestHeaderVersion: 1.3 },
  });
});

test('when a game is installed twice, the copy that was taken is named, with the way to the other', async () => {
  const player = createPlayer();
  player.addSteamGame('falloutnv', '');
  const notes = async (more = {}) =>
    (await player.open({ game: 'falloutnv', ...more }))
      .sort()
      .diagnostics.filter(({ code }) => code === 'several-copies');
  expect(await notes()).toEqual([]);

  const other = player.addGame('falloutnv', 'gog');
  const installed = [{ appName: '1454587428', install_path: other }];
  player.write({ '.config/heroic/gog_store/installed.json': JSON.stringify({ installed }) });
  expect(await notes()).toMatchObject([
    { message: expect.stringMatching(/steamapps.*was taken/), remedies: [{ inputs: ['game-folder'], value: other }] },
  ]);
  expect(await notes({ gamePath: other })).toEqual([]);
});

test('a game whose two lists disagree is not in order, though nothing moves', async () => {
  const player = createPlayer({ 'local/loadorder.txt': 'A.esp\nB.esp\n', 'local/Plugins.txt': 'B.esp\nA.esp\n' });
  const setup = await player.open({
    game: 'skyrim',
    gamePath: player.addGame('skyrim', 'game'),
    localPath: player.at('local'),
  });
  const sorted = setup.sort();
  expect(sorted).toMatchObject({ moves: [], isInOrder: false });
  setup.apply(sorted.order);
  expect(setup.sort().isInOrder).toBe(true);
});

test.each([undefined, 'falloutnv'])('when the game %s is not found, the damaged settings are named', async (game) => {
  const files = [`${LOOT}/settings.toml`, '.config/heroic/gog_store/installed.json'];
  const player = createPlayer({ [files[0]]: 'path = "F:\\Games"', [files[1]]: '{"installed": [],}' });
  const named = async () => (await player.tryOpen({ game })).diagnostics.flatMap(({ file }) => file ?? []);
  expect(await named()).toEqual(files.map(player.at));
  player.addSteamGame('falloutnv', '');
  expect(await named()).toEqual([player.at(files[0])]);
});

test("a game whose own Heroic settings are damaged is not given the default prefix's list", async () => {
  const player = createPlayer({ '.config/heroic/GamesConfig/1454587428.json': '{' });
  const installed = [{ appName: '1454587428', install_path: player.addGame('falloutnv', 'gog') }];
  player.write({
    '.config/heroic/gog_store/installed.json': JSON.stringify({ installed }),
    '.config/heroic/config.json': JSON.stringify({ defaultSettings: { winePrefix: player.at('usual') } }),
    'usual/drive_c/users/steamuser/AppData/Local/FalloutNV/plugins.txt': '',
  });
  expect((await find(player, 'falloutnv')).options.localPath).toBeUndefined();
  expect((await player.tryOpen({ game: 'falloutnv' })).diagnostics.at(-1).file).toMatch(/1454587428\.json$/);
});
