import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { DiskRecord } from '@loadstone/game/internal';
import { createPlayer, LOOT } from '@loadstone/testing/player';
import { expect, onTestFinished, test, vi } from 'vitest';

const IN_LOOT = `${LOOT}/games/Skyrim Special Edition`;
const LOOKS = ['accessSync', 'existsSync', 'lstatSync', 'openSync', 'readdirSync', 'readFileSync', 'statSync'];
const MASTERLIST = `plugins:
  - name: A.esp
    req: ['../skse64_loader.exe']
    tag: [Relev]
    msg: [{ type: say, content: x, condition: 'file("meshes/a.*\\.nif") or checksum("B.esp", 1) or version("x.dll", "1", >)' }]`;

// A reader that goes to the disk by itself would leave the page showing what is no longer so.
test.each([
  ['an install', (player) => player.addSteamGame('skyrimse') && {}],
  ['a profile', (player) => ({ mo2Instance: player.addInstance('mo2', ['Main', 'Other']) })],
  ['named files', ({ addInstance, at }) => ({ mo2Instance: addInstance('mo2'), userlists: [at('u.yaml')] })],
])('the record of reading %s has every path that was looked at', async (_, prepare) => {
  const player = createPlayer({ [`${IN_LOOT}/masterlist.yaml`]: MASTERLIST, 'u.yaml': '{}' });
  const options = prepare(player);
  const spies = LOOKS.map((name) => vi.spyOn(fs, name));
  syncBuiltinESMExports();
  onTestFinished(() => {
    vi.restoreAllMocks();
    syncBuiltinESMExports();
  });
  const record = new DiskRecord();
  await record.during(async () => {
    const setup = await player.open({ ...options, cache: false });
    return [setup.sort(), setup.check(), setup.describe('A.esp'), setup.openUserlist()];
  });
  const looked = new Set(spies.flatMap((spy) => spy.mock.calls.map(([path]) => String(path))));
  expect([...looked]).toContain(player.at(`${IN_LOOT}/masterlist.yaml`));
  expect([...looked].filter((path) => path.startsWith(player.root) && !record.paths.includes(path))).toEqual([]);
});
