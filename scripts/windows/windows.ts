// A player's computer under Wine: two games that only the registry leads to, and the packaged program.
import { cpSync, lstatSync, mkdirSync, readFileSync, rmSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pluginBytes } from '@loadstone/testing/binary-builders';
import { expect } from 'vitest';
import { windowsNode } from '../../apps/cli/packaging/node-binaries.mjs';
import { inApp } from '../../apps/cli/packaging/paths.mjs';
import { startWine } from '../../apps/cli/packaging/wine.mjs';
import { findGame } from '../../packages/model/src/index.js';

const USER = 'Zoë Müller';
export const HOME = `C:\\users\\${USER}`;
export const LOCAL = `${HOME}\\AppData\\Local`;
export const DOCUMENTS = `${HOME}\\OneDrive\\Документы`;
export const PROGRAM = `${HOME}\\Loadstone\\loadstone.exe`;
export const SKYRIM = 'C:\\Jeux vidéo\\Skyrim';
export const OBLIVION = 'D:\\Steam\\steamapps\\common\\Oblivion';
export const INN_AFTER_ROAD = 'plugins: [{name: Inn.esp, after: [Road.esp]}]';
/** In their order before any sort. The last is not active. */
export const MODS = ['Inn.esp', 'Road.esp', 'Café.esp', 'Unused.esp'];

export async function startWindows() {
  const wine = await startWine(USER);
  const at = (path: string) => join(wine.prefix, `drive_${path[0].toLowerCase()}`, ...path.slice(3).split('\\'));
  const write = (files) => {
    for (const [path, content] of Object.entries(files)) {
      mkdirSync(dirname(at(path)), { recursive: true });
      writeFileSync(at(path), content);
    }
  };
  const register = (key, name, value) =>
    wine.run('reg', ['add', `HKLM\\Software\\${key}`, '/v', name, '/d', value, '/reg:32', '/f']);

  function installGame(id, folder, program, listed) {
    const game = findGame(id);
    [game.mainMaster, ...MODS].forEach((name, i) => {
      const path = `${folder}\\Data\\${name}`;
      write({ [path]: pluginBytes(game, { master: i === 0, masters: i === 0 ? [] : [game.mainMaster] }) });
      // Windows keeps times to 100 ns, and so they come back a little off.
      const time = 1.6e9 + 60 * i + 0.1234567;
      utimesSync(at(path), time, time);
    });
    const lines = listed.map((line) => `${line}\r\n`);
    write({
      [`${folder}\\${program}`]: '',
      [`${LOCAL}\\${game.localFolder}\\Plugins.txt`]: Buffer.from(lines.join(''), 'latin1'),
      [`${LOCAL}\\LOOT\\games\\${game.lootFolder}\\masterlist.yaml`]: INN_AFTER_ROAD,
    });
  }

  const documents = at(`${HOME}\\Documents`);
  if (lstatSync(documents).isSymbolicLink()) rmSync(documents);
  mkdirSync(documents, { recursive: true });
  const shellFolders = 'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Explorer\\User Shell Folders';
  mkdirSync(at(DOCUMENTS), { recursive: true });
  await wine.run('reg', [
    'add',
    shellFolders,
    '/v',
    'Personal',
    '/t',
    'REG_EXPAND_SZ',
    '/d',
    DOCUMENTS.replace(HOME, '%USERPROFILE%'),
    '/f',
  ]);
  cpSync(inApp('release/loadstone.exe'), at(PROGRAM));

  installGame('skyrimse', SKYRIM, 'SkyrimSE.exe', ['*Inn.esp', '*Road.esp', '*Café.esp', 'Unused.esp']);
  await register('Bethesda Softworks\\Skyrim Special Edition', 'Installed Path', SKYRIM);

  installGame('oblivion', OBLIVION, 'Oblivion.exe', ['Oblivion.esm', 'Inn.esp', 'Road.esp', 'Café.esp']);
  rmSync(join(wine.prefix, 'dosdevices/d:'), { force: true });
  symlinkSync('../drive_d', join(wine.prefix, 'dosdevices/d:'));
  write({
    'D:\\Steam\\config\\libraryfolders.vdf': '"libraryfolders" { "0" { "path" "D:\\\\Steam" } }',
    'D:\\Steam\\steamapps\\appmanifest_22330.acf': '"AppState" { "appid" "22330" "installdir" "Oblivion" }',
  });
  await register('Valve\\Steam', 'InstallPath', 'D:\\Steam');

  // No run may reach the real source of masterlists, nor open a browser.
  const env = { LOADSTONE_SOURCE: 'http://127.0.0.1:1', BROWSER: 'C:\\no-browser.exe' };
  const start = (program, args, options = {}) =>
    wine.start(program, args, { ...options, env: { ...env, ...options.env } });
  const startNode = (script, ...args) => start(windowsNode(), [join(import.meta.dirname, script), ...args]);

  return {
    at,
    write,
    start,
    startNode,
    startInConsole: (program: string) => wine.startInConsole(program, { env }),
    close: wine.close,
    read: (path: string, encoding = 'utf8') => readFileSync(at(path), encoding),
    async loadstone(...args) {
      const { status, stdout, stderr } = await start(PROGRAM, [...args, '--json']).ended;
      expect(stdout, stderr).toMatch(/^\{/);
      return { status, ...JSON.parse(stdout) };
    },
    async whileHeld(path: string, action, how: 'exclusively' | 'shared' = 'exclusively') {
      const holder = startNode('hold-file.cjs', path, 'C:\\release', how);
      try {
        await expect.poll(() => holder.output().stdout).toBe('held');
        return await action();
      } finally {
        write({ 'C:\\release': '' });
        await holder.ended;
        rmSync(at('C:\\release'));
      }
    },
  };
}
