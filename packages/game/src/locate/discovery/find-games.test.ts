import path from 'node:path';
import { findGame, GAMES } from '@loadstone/model';
import { pluginBytes } from '@loadstone/testing/binary-builders';
import { createSandbox } from '@loadstone/testing/sandbox';
import { describe, expect, test } from 'vitest';
import { findGames, findInstallPaths, findUserFolders, openInstall } from '../../index.js';

const SOFTWARE = 'HKLM\\Software\\WOW6432Node';
const UNINSTALL = 'Microsoft\\Windows\\CurrentVersion\\Uninstall';
const SHELL_FOLDERS = 'HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Explorer\\User Shell Folders';
const SSE = 'Skyrim Special Edition';
const STEAM = '.local/share/Steam';
const skyrimse = findGame('skyrimse');

function createMachine(platform) {
  const sandbox = createSandbox();
  const { root, at, write } = sandbox;
  const registry = {};
  const env: Record<string, string> = { USERPROFILE: root };
  const machine = { home: root, env, platform, registry, drives: [at('C'), at('D')] };
  const install = (id, folder, ...extras) => {
    const { dataFolder, mainMaster, executable, conversion } = findGame(id);
    const names = [`${dataFolder}/${mainMaster}`, executable, ...(conversion ? [conversion.launcher] : []), ...extras];
    write(Object.fromEntries(names.map((name) => [`${folder}/${name}`, ''])));
    return at(folder);
  };
  const steam = (id, library, app = findGame(id).steamIds[0], subfolder = '') => {
    write({ [`${library}/steamapps/appmanifest_${app}.acf`]: `"AppState" { "installdir" "${id}" }` });
    return install(id, `${library}/steamapps/common/${id}${subfolder}`);
  };
  /** Makes a user in a Wine prefix, and gives the local folder of that name. */
  const prefix = (folder, name, user = 'steamuser') => {
    write({ [`${folder}/drive_c/users/${user}/AppData/Local/${name}/Plugins.txt`]: '' });
    return at(`${folder}/drive_c/users/${user}/AppData/Local/${name}`);
  };
  const proton = (library, app = 489830, name = SSE) => prefix(`${library}/steamapps/compatdata/${app}/pfx`, name);
  const listLibraries = (steamRoot, ...libraries) => {
    const entries = libraries.map((library, i) => `"${i}" { "path" ${JSON.stringify(at(library))} }`);
    write({ [`${steamRoot}/config/libraryfolders.vdf`]: `"libraryfolders" { ${entries.join(' ')} }` });
  };
  const found = (id?) => findGames(machine, id && findGame(id)).map(({ game, ...rest }) => ({ id: game.id, ...rest }));
  return { ...sandbox, machine, env, registry, install, steam, prefix, proton, listLibraries, found };
}

describe('on Windows', () => {
  test('every game that Steam sells is found on a drive that only the registry knows, once', () => {
    const { at, registry, steam, listLibraries, found } = createMachine('win32');
    registry[`${SOFTWARE}\\Valve\\Steam`] = { InstallPath: at('D/Jeux é/Steam') };
    listLibraries('D/Jeux é/Steam', 'D/Игры');
    const sold = GAMES.filter(({ steamIds }) => steamIds.length > 0);
    const expected = sold.map(({ id, steamIds }) => {
      const gamePath = steam(id, 'D/Игры', steamIds.at(-1), id === 'nehrim' ? '/NehrimFiles' : '');
      registry[`HKLM\\Software\\${UNINSTALL}\\Steam App ${steamIds[0]}`] = { InstallLocation: gamePath + path.sep };
      return { id, gamePath, store: 'steam' };
    });
    expect(found()).toMatchObject(expected);
  });

  test.each([
    ['oblivion', `HKLM\\Software\\${UNINSTALL}\\Steam App 900883`, 'InstallLocation', 'steam', 'Oblivion'],
    ['skyrimse', `${SOFTWARE}\\GOG.com\\Games\\1711230643`, 'PATH', 'gog', `${SSE} GOG`],
    ['enderalse', `${SOFTWARE}\\${UNINSTALL}\\1708684988_is1`, 'InstallLocation', 'gog', 'Enderal Special Edition GOG'],
    ['falloutnv', `${SOFTWARE}\\Bethesda Softworks\\FalloutNV`, 'installed path', 'other', 'FalloutNV'],
    ['enderal', 'HKEY_CURRENT_USER\\SOFTWARE\\SureAI\\Enderal', 'Install_Path', 'other', 'enderal'],
    ['nehrim', `${SOFTWARE}\\${UNINSTALL}\\Nehrim - At Fate's Edge_is1`, 'InstallLocation', 'other', 'Oblivion'],
  ])('%s is found through %s', (id, key, name, store, local) => {
    const { at, registry, install, found } = createMachine('win32');
    const gamePath = install(id, 'D/game');
    registry[key] = { [name]: `"${gamePath}"` };
    expect(found()).toMatchObject([{ id, gamePath, store, localPath: at(`AppData/Local/${local}`) }]);
  });

  test("a publisher's key that leads to another game, to leftovers or nowhere finds nothing", () => {
    const { at, write, registry, install, found } = createMachine('win32');
    write({ 'left/Data/Mod.esp': '' });
    const folders = { Skyrim: install('skyrimse', 'se'), Fallout3: at('left'), Fallout4: '', Oblivion: 'a\0b' };
    for (const [name, folder] of Object.entries(folders)) {
      registry[`${SOFTWARE}\\Bethesda Softworks\\${name}`] = { 'Installed Path': folder };
    }
    expect(found()).toEqual([]);
  });

  test('a total conversion that was laid over its base game is found as itself', () => {
    const { env, at, steam, install, found } = createMachine('win32');
    env['PROGRAMFILES(X86)'] = at('C');
    steam('oblivion', 'C/Steam');
    const gamePath = install('nehrim', 'C/Steam/steamapps/common/oblivion');
    expect(found()).toMatchObject([{ id: 'nehrim', gamePath, store: 'steam' }]);
  });

  test("Epic's manifests are read, whatever else is among them, and the user's language wins", () => {
    const { env, at, write, install, found } = createMachine('win32');
    Object.assign(env, { ProgramData: at('C'), LANG: 'de_DE' });
    const [, gamePath] = ['English', 'German'].map((name) => install('falloutnv', `nv/Fallout New Vegas ${name}`));
    const manifests = 'C/Epic/EpicGamesLauncher/Data/Manifests';
    write({
      [`${manifests}/a.item`]: '{',
      [`${manifests}/b.item`]: 'null',
      [`${manifests}/c.item`]: JSON.stringify({ InstallLocation: install('skyrim', 'nameless') }),
      [`${manifests}/d.item`]: `\ufeff${JSON.stringify({ AppName: '5daeb974a22a435988892319b3a4f476', InstallLocation: at('nv') })}`,
    });
    expect(found()).toMatchObject([{ gamePath, store: 'epic', localPath: at('AppData/Local/FalloutNV_Epic') }]);
  });

  test("the Microsoft Store's library is found through a drive's .GamingRoot", () => {
    const { at, write, install, found } = createMachine('win32');
    const gamingRoot = Buffer.concat([Buffer.from('RGBX\x01\0\0\0'), Buffer.from('Jeux\\Xbox é\0', 'utf16le')]);
    write({ 'C/.GamingRoot': 'RGB', 'D/.GamingRoot': gamingRoot });
    const library = 'D/Jeux/Xbox é';
    const morrowind = install(
      'morrowind',
      `${library}/The Elder Scrolls III- Morrowind (PC)/Content/Morrowind GOTY French`,
    );
    const fallout = install('fallout4', `${library}/Fallout 4 (PC)/Content`, 'appxmanifest.xml');
    expect(found()).toMatchObject([
      { gamePath: morrowind, store: 'microsoft', localPath: undefined },
      { gamePath: fallout, store: 'microsoft', localPath: at('AppData/Local/Fallout4 MS') },
    ]);
  });

  test('a game around the working folder is found, and its store is told from its files', () => {
    const { at, machine, install } = createMachine('win32');
    const gamePath = install('fallout3', 'game', 'goggame-1454315831.ico');
    expect(findGames({ ...machine, workingFolder: at('game/Loadstone') })).toMatchObject([{ gamePath, store: 'gog' }]);
  });

  test('Documents is where the registry says, even beside an old one and with the local folder given', () => {
    const { at, write, machine, registry, install } = createMachine('win32');
    const game = findGame('starfield');
    const gamePath = install('starfield', 'game');
    write({ 'Documents/My Games/Starfield/old': '', 'OneDrive/Документы/My Games/Starfield/Starfield.ccc': '' });
    registry[SHELL_FOLDERS] = { Personal: path.join('%UserProfile%', 'OneDrive/Документы') };
    const myGamesPath = at('OneDrive/Документы/My Games/Starfield');
    for (const localPath of [undefined, at('AppData/Local/Starfield'), at('D/a/b/elsewhere')]) {
      expect(findInstallPaths({ game, gamePath, localPath }, machine).myGamesPath).toBe(myGamesPath);
    }
    write({ 'D/old/Documents/My Games/Starfield/x': '' });
    expect(findUserFolders(machine, { game, gamePath, localPath: at('D/old/AppData/Local/Starfield') })).toMatchObject({
      myGamesPath: at('D/old/Documents/My Games/Starfield'),
    });
  });

  test('OpenMW is found by its keys, the newest release first', () => {
    const { at, write, registry, found } = createMachine('win32');
    for (const version of ['0.9.0', '0.50.0']) {
      write({ [`${version}/openmw.exe`]: '', [`${version}/openmw.cfg`]: 'config="?userconfig?"' });
      registry[`HKLM\\Software\\OpenMW.org\\OpenMW ${version}`] = { '': at(version) };
    }
    write({ 'Documents/My Games/OpenMW/openmw.cfg': 'content=A.esp' });
    const localPath = at('Documents/My Games/OpenMW');
    expect(found()).toMatchObject([
      { id: 'openmw', gamePath: at('0.50.0'), localPath },
      { gamePath: at('0.9.0'), localPath },
    ]);
  });
});

describe('on Linux', () => {
  test.each([STEAM, '.steam/steam', `.var/app/com.valvesoftware.Steam/${STEAM}`, `snap/steam/common/${STEAM}`])(
    'a game in a second library of %s has its Proton folder, in either library',
    (steamRoot) => {
      const { machine, steam, proton, listLibraries, found } = createMachine('linux');
      listLibraries(steamRoot, 'card');
      const gamePath = steam('skyrimse', 'card');
      for (const library of [steamRoot, 'card']) {
        const localPath = proton(library);
        expect(found()).toMatchObject([{ gamePath, localPath, store: 'steam' }]);
        expect(findUserFolders(machine, { game: skyrimse, gamePath })).toEqual({ localPath });
      }
    },
  );

  test("one Steam's game does not get another Steam's prefix", () => {
    const { machine, steam, proton, found } = createMachine('linux');
    const gamePath = steam('skyrimse', STEAM);
    steam('skyrimse', `snap/steam/common/${STEAM}`);
    const localPath = proton(`snap/steam/common/${STEAM}`);
    expect(found().map((copy) => copy.localPath)).toEqual([undefined, localPath]);
    expect(findUserFolders(machine, { game: skyrimse, gamePath })).toEqual({});
  });

  test("a second copy gets Steam's local folder only as a guess", () => {
    const { at, machine, steam, proton, install } = createMachine('linux');
    const steams = steam('skyrimse', STEAM);
    const localPath = proton(STEAM);
    const copies = [
      install('skyrimse', 'other'),
      install('skyrimse', `${STEAM}/steamapps/common/Copy`),
      steam('skyrimse', 'unlisted library'),
    ];
    for (const gamePath of copies) {
      expect(findUserFolders(machine, { game: skyrimse, gamePath })).toEqual({ localPath, guessedFrom: steams });
      expect(findInstallPaths({ game: skyrimse, gamePath }, machine).localPath).toBe(localPath);
    }
    expect(findGames({ ...machine, workingFolder: at('other') })[1]).toMatchObject({ localPath: undefined });
    expect(findUserFolders(machine, { game: skyrimse, gamePath: copies[0], localPath })).toEqual({ localPath });
  });

  test('a copy owns the prefix that it is inside, or that is in its own library', () => {
    const { machine, steam, proton, prefix, install } = createMachine('linux');
    steam('skyrimse', STEAM);
    proton(STEAM);
    prefix('bottle', 'Other', 'anna');
    for (const [gamePath, localPath] of [
      [install('skyrimse', 'bottle/drive_c/Games/Skyrim'), prefix('bottle', SSE, 'ben')],
      [steam('skyrimse', 'unlisted'), proton('unlisted')],
    ]) {
      expect(findUserFolders(machine, { game: skyrimse, gamePath })).toEqual({ localPath });
    }
  });

  test.each(['.config', '.var/app/com.heroicgameslauncher.hgl/config'])(
    "Heroic's games in %s have its prefixes",
    (config) => {
      const { at, write, machine, install, prefix, found } = createMachine('linux');
      const epicName = '61d52ce4d09d41e48800c22784d13ae8';
      const [gog, epic] = [install('skyrimse', 'g', 'Galaxy64.dll'), install('fallout4', 'e')];
      const files = {
        'gog_store/installed.json': { installed: [null, { appName: '1711230643', install_path: gog }] },
        'legendaryConfig/legendary/installed.json': { [epicName]: { app_name: epicName, install_path: epic } },
        'GamesConfig/1711230643.json': { 1711230643: { winePrefix: at('proton') } },
        [`GamesConfig/${epicName}.json`]: { [epicName]: { winePrefix: '~/wine' } },
      };
      for (const [name, value] of Object.entries(files)) write({ [`${config}/heroic/${name}`]: JSON.stringify(value) });
      const localPath = prefix('proton/pfx', `${SSE} GOG`);
      const epicLocal = prefix('wine', 'Fallout4 EPIC', 'anna');
      expect(found()).toMatchObject([
        { gamePath: gog, store: 'gog', localPath },
        { gamePath: epic, store: 'epic', localPath: epicLocal },
      ]);
      expect(findUserFolders(machine, { game: skyrimse, gamePath: gog })).toEqual({ localPath });
    },
  );

  test("a game that is asked for is found in Steam's folder even if it is not whole, and what is given wins", () => {
    const { at, write, machine, found } = createMachine('linux');
    write({
      [`${STEAM}/steamapps/appmanifest_489830.acf`]: '"AppState" { "installdir" "SSE" }',
      [`${STEAM}/steamapps/common/SSE/Data/A.esp`]: '',
    });
    expect(found()).toEqual([]);
    expect(findInstallPaths({ game: skyrimse }, machine).gamePath).toBe(at(`${STEAM}/steamapps/common/SSE`));
    const given = { game: skyrimse, gamePath: at('a'), localPath: at('b'), myGamesPath: at('c') };
    expect(findInstallPaths(given, machine)).toEqual(given);
  });

  test("OpenMW's package is found with its user's config, another config is listed alone, and both open", () => {
    const { at, write, machine } = createMachine('linux');
    const flatpak = '.var/app/org.openmw.OpenMW/config/openmw';
    const plugin = pluginBytes(findGame('openmw'));
    write({
      'C/usr/games/openmw': '',
      'C/usr/share/games/openmw/resources/vfs/builtin.omwscripts': '',
      'C/etc/openmw/openmw.cfg': 'config="?userconfig?"\n',
      '.config/openmw/openmw.cfg': `data=${at('files')}\ncontent=A.esp\n`,
      [`${flatpak}/openmw.cfg`]: `data=${at('files')}\ncontent=B.esp\n`,
      'files/A.esp': plugin,
      'files/B.esp': plugin,
    });
    const copies = findGames(machine);
    expect(copies).toMatchObject([
      { gamePath: at('C/usr/games'), localPath: at('.config/openmw') },
      { gamePath: undefined, localPath: at(flatpak) },
    ]);
    const activeIn = (copy) =>
      openInstall({ ...copy, machine }).install.plugins.flatMap(({ name, active }) => (active ? name : []));
    expect(copies.map(activeIn)).toEqual([['builtin.omwscripts', 'A.esp'], ['B.esp']]);
  });
});
