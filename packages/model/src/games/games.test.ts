import { expect, test } from 'vitest';
import { findGame, GAMES } from '../index.js';

test('a game is found by its ID in any case', () => {
  expect(findGame('SkyrimSE').name).toBe('Skyrim Special Edition');
  expect(findGame('openmw')).toBeUndefined();
});

test('no two games share an ID, a LOOT folder or a Steam ID', () => {
  const keys = GAMES.flatMap(({ id, lootFolder, steamIds }) => [id, lootFolder, ...steamIds]);
  expect(new Set(keys).size).toBe(keys.length);
});

test.each(GAMES)('the facts about $name agree with each other', (game) => {
  expect(game.flags.light > 0).toBe(game.pluginExtensions.includes('.esl'));
  expect(game.flags.light > 0).toBe(game.activeLimits.light > 0);
  expect(game.flags.medium > 0).toBe(game.activeLimits.medium > 0);
  expect(game.activePluginsFile.startsWith('{local}')).toBe(game.localFolder !== undefined);
  expect(game.earlyLoaders[0] ?? game.mainMaster).toBe(game.mainMaster);
});

test.each(GAMES)('no variant of $name is hidden by an earlier one', ({ variants }) => {
  const hidden = variants.filter(({ markers }, index) =>
    variants.slice(0, index).some((earlier) => earlier.markers.every((marker) => markers.includes(marker))),
  );
  expect(hidden).toEqual([]);
});
