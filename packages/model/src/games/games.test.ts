import { expect, test } from 'vitest';
import { findGame, GAMES } from '../index.js';

test('a game is found by its ID in any case', () => {
  expect(findGame('SkyrimSE').name).toBe('Skyrim Special Edition');
  expect(findGame('daggerfall')).toBeUndefined();
  expect(findGame('')).toBeUndefined();
});

test.each([
  ['sse', 'skyrimse'],
  ['FO4', 'fallout4'],
  ['fnv', 'falloutnv'],
  ['Fallout New Vegas', 'falloutnv'],
  ['skyrim-vr', 'skyrimvr'],
  ['The Elder Scrolls V: Skyrim Special Edition', 'skyrimse'],
  ['The Elder Scrolls IV: Oblivion', 'oblivion'],
  ['Enderal SE', 'enderalse'],
])('"%s" names %s', (name, id) => {
  expect(findGame(name).id).toBe(id);
});

test.each(GAMES)('every name of $name leads to it and to no other game', (game) => {
  for (const name of [game.id, game.name, game.lootFolder, ...game.aliases]) expect(findGame(name)).toBe(game);
});

test('no two games share an ID, a LOOT folder or a Steam ID', () => {
  const keys = GAMES.flatMap(({ id, lootFolder, steamIds }) => [id, lootFolder, ...steamIds]);
  expect(new Set(keys).size).toBe(keys.length);
});

test.each(GAMES)('the facts about $name agree with each other', (game) => {
  expect(game.flags.light > 0).toBe(game.pluginExtensions.includes('.esl'));
  expect(game.flags.light > 0).toBe(game.activeLimits.light > 0);
  expect(game.flags.medium > 0).toBe(game.activeLimits.medium > 0);
  expect(game.activePluginsFile.startsWith('{local}')).toBe(game.localFolder !== undefined || game.id === 'openmw');
  expect(game.earlyLoaders[0] ?? game.mainMaster).toBe(game.mainMaster);
});

test.each(GAMES)('no variant of $name is hidden by an earlier one', ({ variants }) => {
  const hidden = variants.filter(({ markers }, index) =>
    variants.slice(0, index).some((earlier) => earlier.markers.every((marker) => markers.includes(marker))),
  );
  expect(hidden).toEqual([]);
});
