import { basename } from 'node:path';
import { createPlayer } from '@loadstone/testing/player';
import { expect, test } from 'vitest';
import { createUser } from '../testing/user.js';

function setUp() {
  const player = createPlayer();
  return { ...createUser({}, {}, player.machine), ...player };
}

test('each set-up is listed with flags that pick it, and a sort without flags lists them too', async () => {
  const { addSteamGame, addInstance, machine, json, cli } = setUp();
  addSteamGame('fallout4');
  machine.workingFolder = addInstance('My List', ['Main', 'No Guns']);
  const { games } = await json(['games']);
  const used = await Promise.all(games.map(async ({ flags }) => (await json(['sort', ...flags])).files));
  expect(used.map(({ mo2Profile, gamePath }) => basename(mo2Profile ?? gamePath))).toEqual([
    'fallout4',
    'Main',
    'No Guns',
  ]);
  expect((await cli(['games'])).stdout).toContain('My List" --mo2-profile "No Guns"');
  expect(await cli(['sort'])).toMatchObject({ status: 2, stderr: expect.stringContaining('--game fallout4') });
});

test('a command that worked without a game does not adopt one', async () => {
  const { addSteamGame, json } = setUp();
  addSteamGame('fallout4');
  expect((await json(['groups'])).files.gamePath).toBeUndefined();
  expect((await json(['check'])).files.gamePath).toMatch(/fallout4$/);
});

test('finding none is said, and is no error', async () => {
  expect(await setUp().cli(['games'])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('No game was found'),
  });
});
