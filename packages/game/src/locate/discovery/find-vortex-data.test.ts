import fs from 'node:fs';
import { findGame } from '@loadstone/model';
import { createSandbox } from '@loadstone/testing/sandbox';
import { expect, test } from 'vitest';
import { detectVariant, findVortexData } from '../../index.js';

const OWN = 'AppData/Roaming/Vortex';
const windows = ({ root, at }) => ({ home: root, env: { PROGRAMDATA: at('ProgramData') }, platform: 'win32' });

test("Vortex's files are found under its own name for the game", () => {
  const masterlist = `${OWN}/enderalspecialedition/masterlist/masterlist.yaml`;
  const sandbox = createSandbox({
    [masterlist]: '',
    [`${OWN}/loot_prelude/prelude.yaml`]: '',
    'game/Enderal Launcher.exe': '',
  });
  const { at } = sandbox;
  for (const game of [findGame('enderalse'), detectVariant(findGame('skyrimse'), at('game'))]) {
    expect(findVortexData(windows(sandbox), game)).toEqual({
      folder: at(OWN),
      masterlist: at(masterlist),
      prelude: at(`${OWN}/loot_prelude/prelude.yaml`),
      userlist: undefined,
      userlistPath: at(`${OWN}/enderalspecialedition/userlist.yaml`),
    });
  }
  expect(findVortexData(windows(sandbox), findGame('morrowind'))).toBeUndefined();
  expect(findVortexData(windows(createSandbox()), findGame('skyrim'))).toBeUndefined();
});

test.each([OWN, 'ProgramData/vortex'])('of the own and the shared folder, the one used last wins: %s', (used) => {
  const sandbox = createSandbox({
    [`${OWN}/fallout4/userlist.yaml`]: '',
    'ProgramData/vortex/fallout4/userlist.yaml': '',
  });
  fs.utimesSync(sandbox.at(`${used}/fallout4/userlist.yaml`), 4e9, 4e9);
  expect(findVortexData(windows(sandbox), findGame('fallout4')).folder.toLowerCase()).toBe(
    sandbox.at(used).toLowerCase(),
  );
});

test("outside Windows, Vortex is found in the game's Wine prefix", () => {
  const user = 'pfx/drive_c/users/steamuser';
  const { root, at } = createSandbox({ [`${user}/${OWN}/skyrim/userlist.yaml`]: '' });
  const data = findVortexData(
    { home: root, env: {}, platform: 'linux' },
    findGame('skyrim'),
    at(`${user}/AppData/Local/Skyrim`),
  );
  expect(data.userlist).toBe(at(`${user}/${OWN}/skyrim/userlist.yaml`));
});
