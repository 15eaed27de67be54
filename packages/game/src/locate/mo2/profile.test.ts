import { createMo2Install, crlf } from '@loadstone/testing/mo2-sandbox';
import { applyNames, codesOf, describeOrder } from '@loadstone/testing/sandbox';
import { expect, test } from 'vitest';
import { planLoadOrder } from '../../index.js';

const MASTER = { master: true };

test("primary plugins are active and in front, even before masters, and the engine's own get no line in a starred list", () => {
  const front = ['Skyrim.esm', 'Enderal - Forgotten Stories.esm', 'SkyUI_SE.esp'];
  const plugins = {
    'A.esp': {},
    'M.esm': MASTER,
    'N.esm': MASTER,
    ...Object.fromEntries(front.map((name) => [name, {}])),
  };
  const sandbox = createMo2Install('enderalse', plugins);
  sandbox.writeProfile({ 'loadorder.txt': crlf('M.esm', 'N.esm', 'A.esp', ...front), 'plugins.txt': crlf('*M.esm') });
  const { install } = sandbox.open();
  expect(install.primaryPlugins).toEqual(front);
  expect(describeOrder(install)).toEqual([...front.map((name) => `*${name}`), '*M.esm', 'N.esm', 'A.esp']);

  const late = planLoadOrder(install, [front[0], front[1], 'M.esm', 'N.esm', front[2], 'A.esp']);
  expect(codesOf(late.diagnostics)).toEqual(['invalid-order']);
  expect(applyNames(install, [...front, 'N.esm', 'M.esm', 'A.esp'], sandbox)).toEqual([]);
  expect(sandbox.read('mo2/profiles/Main/plugins.txt')).toBe(
    crlf('*Enderal - Forgotten Stories.esm', '*SkyUI_SE.esp', 'N.esm', '*M.esm', 'A.esp'),
  );
});

test.each([
  ['falloutnv', 'TTW', ['FalloutNV.esm', 'DeadMoney.esm', 'Fallout3.esm', 'CaravanPack.esm', 'YUPTTW.esm'], 5],
  ['falloutnv', 'New Vegas', ['FalloutNV.esm', 'DeadMoney.esm'], 1],
  ['nehrim', 'Nehrim', ['Nehrim.esm', 'Translation.esp'], 2],
  ['enderal', 'Enderal', ['Skyrim.esm', 'Enderal - Forgotten Stories.esm', 'Update.esm'], 3],
  ['oblivionremastered', 'Oblivion Remastered', ['Oblivion.esm', 'Knights.esp', 'AltarESPMain.esp'], 3],
  ['starfield', 'Starfield', ['Starfield.esm', 'SFBGS00D.esm', 'SFBGS003.esm', 'cc.esl'], 4],
  ['skyrimvr', 'Skyrim VR', ['Skyrim.esm', 'SkyrimVR.esm', 'cc.esl'], 3],
  ['enderalse', 'Enderal Special Edition', ['Skyrim.esm', 'SkyUI_SE.esp', 'cc.esl'], 2],
])('the primary plugins of %s as %s are in the order of Mod Organizer 2', (id, gameName, names, count) => {
  const plugins = Object.fromEntries(names.toReversed().map((name) => [name, { master: name.endsWith('m') }]));
  const { open, write } = createMo2Install(id, plugins, { gameName });
  write({ 'game/Skyrim.ccc': 'cc.esl', 'game/Starfield.ccc': 'cc.esl' });
  const { install } = open();
  expect(install.primaryPlugins).toEqual(names.slice(0, count));
  expect(install.plugins.map(({ name }) => name)).toEqual(names);
  expect(planLoadOrder(install, names)).toMatchObject({ ok: true, diagnostics: [] });
});

test('without force_enable_core_files, the list says whether a primary plugin is active', () => {
  const { open } = createMo2Install(
    'oblivion',
    { 'Oblivion.esm': MASTER },
    { settings: ['force_enable_core_files=false'] },
  );
  expect(describeOrder(open().install)).toEqual(['Oblivion.esm']);
});

test('locked plugins are those installed that have a position', () => {
  const { open, writeProfile } = createMo2Install('skyrimse', { 'A.esp': {}, 'B.esp': {} });
  writeProfile({ 'lockedorder.txt': crlf('# A.esp|1', 'b.esp|12', 'A.esp|-1', 'Gone.esp|3') });
  expect(open().install.lockedPlugins).toEqual(['B.esp']);
});

test.each([
  ['fallout4', [], 'LocalSettings=true', ['list-ignored']],
  ['fallout4vr', [], '', ['list-ignored']],
  ['fallout4', [], 'LocalSettings=false', []],
  ['fallout4', ['profile_local_inis=false'], '', []],
])("in %s with %j and %j, the profile's ini files give %j", (id, settings, own, codes) => {
  const { open, writeProfile } = createMo2Install(id, { 'Fallout4.esm': MASTER, 'A.esp': {} }, { settings });
  writeProfile({ 'settings.ini': crlf('[General]', own), 'FALLOUT4custom.ini': crlf('[General]', 'sTestFile1=A.esp') });
  expect(codesOf(open().diagnostics)).toEqual(codes);
});

test("a profile's ini file hides the player's", () => {
  const { open, write, writeProfile, at } = createMo2Install('fallout4', { 'Fallout4.esm': MASTER, 'A.esp': {} });
  write({ 'mine/Fallout4Custom.ini': crlf('[General]', 'sTestFile1=A.esp') });
  expect(codesOf(open({ myGamesPath: at('mine') }).diagnostics)).toEqual(['list-ignored']);
  writeProfile({ 'fallout4custom.ini': '' });
  expect(open({ myGamesPath: at('mine') }).diagnostics).toEqual([]);
});

test.each([
  ['true', 'mo2/profiles/Main/morrowind.ini', 'game/Morrowind.ini'],
  ['false', 'game/Morrowind.ini', 'mo2/profiles/Main/morrowind.ini'],
])("with LocalSettings=%s, Morrowind's active plugins are in %s", (local, used, unused) => {
  const sandbox = createMo2Install('morrowind', { 'Morrowind.esm': MASTER, 'A.esp': {}, 'B.esp': {}, 'C.esp': {} });
  const { open, write, writeProfile, read } = sandbox;
  const list = (...names) => crlf('[Game Files]', ...names.map((name, index) => `GameFile${index}=${name}`));
  writeProfile({ 'settings.ini': `[General]\nLocalSettings=${local}`, 'plugins.txt': '' });
  write({ [used]: list('Morrowind.esm', 'A.esp', 'B.esp'), [unused]: list('C.esp') });

  applyNames(open().install, ['Morrowind.esm', 'C.esp', 'B.esp', 'A.esp'], sandbox);
  expect(describeOrder(open().install)).toEqual(['*Morrowind.esm', 'C.esp', '*B.esp', '*A.esp']);
  expect([used, unused, 'mo2/profiles/Main/plugins.txt'].map((file) => read(file))).toEqual([
    list('Morrowind.esm', 'B.esp', 'A.esp'),
    list('C.esp'),
    '',
  ]);
});

test("only the Data folders of Oblivion Remastered's mods are laid over the game's", () => {
  const { open, write, writeProfile, plugin } = createMo2Install('oblivionremastered', { 'Oblivion.esm': {} });
  writeProfile({ 'modlist.txt': crlf('+A', '+Pak'), 'loadorder.txt': crlf('A.esp') });
  write({
    'mo2/mods/A/data/A.esp': plugin(),
    'mo2/mods/A/Stray.esp': plugin(),
    'mo2/mods/Pak/Paks/x.pak': '',
    'mo2/overwrite/Data/O.esp': plugin(),
  });
  expect(describeOrder(open().install)).toEqual(['*Oblivion.esm', 'A.esp', 'O.esp']);
  expect(open().diagnostics).toEqual([]);
});

test("Starfield's data folder in My Games lies between the mods and the game's own", () => {
  const { open, write, writeProfile, plugin, at } = createMo2Install('starfield', {
    'Starfield.esm': MASTER,
    'G.esm': {},
  });
  writeProfile({ 'modlist.txt': '+A', 'loadorder.txt': crlf('A.esm', 'G.esm', 'Only.esm') });
  write(
    Object.fromEntries(
      ['mo2/mods/A/A.esm', 'mine/Data/A.esm', 'mine/Data/G.esm', 'mine/Data/Only.esm'].map((name) => [name, plugin()]),
    ),
  );
  const { plugins } = open({ myGamesPath: at('mine') }).install;
  expect(plugins.slice(1).map(({ path }) => path)).toEqual(
    ['mo2/mods/A/A.esm', 'mine/Data/G.esm', 'mine/Data/Only.esm'].map(at),
  );
});

test('Root folders lie over the game folder, unless they hold what Root Builder refuses', () => {
  const { open, write, writeProfile } = createMo2Install('skyrimse', {});
  writeProfile({ 'modlist.txt': crlf('+Good', '+Bad', '-Off') });
  write({
    'game/old.dll': 'game',
    'game/own.dll': '',
    'game/Data/Root/stray.dll': '',
    'mo2/mods/Good/root/old.dll': 'mod',
    'mo2/mods/Good/x.txt': '',
    'mo2/mods/Bad/Root/bad.dll': '',
    'mo2/mods/Bad/Root/Data/x': '',
    'mo2/mods/Off/Root/off.dll': '',
  });
  const { environment } = open().install;
  const paths = ['../own.dll', '..\\DATA\\x.txt', '../../game/own.dll', '../bad.dll', '../off.dll', '../stray.dll'];
  expect(paths.filter(environment.exists)).toEqual(paths.slice(0, 3));
  expect(environment.fileSize('../old.dll')).toBe(3);
  expect(environment.listFolder('..').names.toSorted()).toEqual(['Data', 'old.dll', 'own.dll']);
});

test('what the instance skips in mods is not seen, though it is in the game folder', () => {
  const settings = ['skip_file_suffixes=.mohidden, "_old,1.esp"', 'skip_directories=.git, Docs'];
  const { open, write, writeProfile, plugin } = createMo2Install('skyrimse', { 'G_old,1.esp': {} }, { settings });
  writeProfile({ 'modlist.txt': '+A' });
  write({
    'mo2/mods/A/A_OLD,1.esp': plugin(),
    'mo2/mods/A/x/docs/a': '',
    'mo2/mods/A/x/b.mohidden': '',
    'mo2/mods/A/x/c': '',
  });
  const { install } = open();
  expect(describeOrder(install)).toEqual(['G_old,1.esp']);
  expect(install.environment.listFolder('x').names).toEqual(['c']);
});

test('an enabled mod that is gone, or is no folder, is a gap', () => {
  const { open, write, writeProfile } = createMo2Install('skyrimse', {});
  writeProfile({ 'modlist.txt': crlf('+Gone', '+File', '-Off', '*DLC', '+Maps_separator') });
  write({ 'mo2/mods/File': '' });
  expect(codesOf(open().install.gaps)).toEqual(['missing-mod', 'unreadable-file']);
});
