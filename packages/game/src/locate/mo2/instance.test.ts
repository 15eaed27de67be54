import path from 'node:path';
import { createMo2Install, crlf, storedPath } from '@loadstone/testing/mo2-sandbox';
import { codesOf, createSandbox } from '@loadstone/testing/sandbox';
import { expect, test } from 'vitest';
import { findMo2InstanceOf, findMo2Instances, readMo2Instance } from '../../index.js';

const SKYRIM = { 'Skyrim.esm': { master: true } };
const ini = (general, settings = []) => crlf('[General]', ...general, '[Settings]', ...settings);

test('an instance gives its game, its profiles and the selected one', () => {
  const { at, write } = createSandbox({
    'Jeux é/Data/x': '',
    'i/profiles/Été, 2/modlist.txt': '',
    'i/profiles/B/modlist.txt': '',
  });
  const folder = `${storedPath(at('Jeux ')).replaceAll('/', '\\\\')}\\xc3\\xa9`;
  const selected = 'selected_profile="@ByteArray(\\xc3\\x89t\\xc3\\xa9, 2)"';
  write({ 'i/ModOrganizer.ini': ini(['gameName=New Vegas', `gamePath=@ByteArray(${folder})`, selected]) });
  expect(readMo2Instance(at('i'))).toMatchObject({
    game: { id: 'falloutnv' },
    gamePath: at('Jeux é'),
    profiles: ['B', 'Été, 2'],
    selectedProfile: at('i/profiles/Été, 2'),
    diagnostics: [],
  });
  expect(readMo2Instance(at('i/profiles'))).toBeUndefined();
});

test.each([
  ['TTW', 'falloutnv'],
  ['Fallout 4 London', 'fallout4'],
  ['Enderal Special Edition', 'enderalse'],
  ['Nehrim', 'nehrim'],
  ['Cyberpunk 2077', undefined],
])('the game name %s means %s', (name, id) => {
  const { root } = createSandbox({ 'ModOrganizer.ini': ini([`gameName=${name}`]) });
  expect(readMo2Instance(root).game?.id).toBe(id);
});

test.each([
  ['win32', 'home/AppData/Local'],
  ['linux', 'home/.wine/drive_c/users/me/AppData/Local'],
  ['linux', 'home/.local/share/Steam/steamapps/compatdata/489830/pfx/drive_c/users/steamuser/AppData/Local'],
])('on %s a global instance in %s is found, also from a profile in its moved base', (platform, local) => {
  const { at, write } = createSandbox({ 'base/profiles/P/modlist.txt': '' });
  write({
    [`${local}/ModOrganizer/Another/ModOrganizer.ini`]: ini([]),
    [`${local}/ModOrganizer/Mine/ModOrganizer.ini`]: ini([], [`base_directory=${storedPath(at('base'))}`]),
    [`${local}/ModOrganizer/cache/file`]: '',
  });
  const machine = { env: {}, home: at('home'), platform };
  expect(findMo2Instances(machine).map(({ folder }) => path.basename(folder))).toEqual(['Another', 'Mine']);
  expect(findMo2InstanceOf(at('base/profiles/P'), machine)).toMatchObject({
    folder: at(`${local}/ModOrganizer/Mine`),
    modsFolder: at('base/mods'),
  });
});

test('a list from another machine uses its own copy of the game, and its own folders', () => {
  const { root, at } = createSandbox({
    'ModOrganizer.ini': ini(
      ['gameName=Skyrim', 'gamePath=@ByteArray(Q:\\\\Lists\\\\Mine\\\\root\\\\Stock Game)'],
      [
        'base_directory=Q:/Lists/Mine',
        'mod_directory=Q:/Lists/Mine/all mods',
        'overwrite_directory=Q:/Lists/Mine/overwrite',
      ],
    ),
    'root/Stock Game/Data/Skyrim.esm': '',
    'all mods/A/x': '',
    'profiles/Default/modlist.txt': '',
  });
  expect(readMo2Instance(root)).toMatchObject({
    gamePath: at('root/Stock Game'),
    modsFolder: at('all mods'),
    diagnostics: [],
  });
});

test('a named folder that is gone is a gap, even if the usual one is there', () => {
  const { open, write } = createMo2Install('skyrimse', SKYRIM, { settings: ['overwrite_directory=Q:/Far/overwrite'] });
  write({ 'mo2/overwrite/old': '' });
  const { install, diagnostics } = open();
  expect(install.gaps).toMatchObject([{ code: 'missing-folder', line: 6 }]);
  expect(diagnostics).toEqual(install.gaps);
});

test("when the instance's game is gone, another copy is a gap unless the user chose it", () => {
  const { open, write, at } = createMo2Install('skyrimse', SKYRIM);
  write({ 'mo2/ModOrganizer.ini': ini(['gamePath=Q:/Gone']) });
  expect(open().diagnostics).toMatchObject([
    { code: 'missing-folder', message: expect.stringContaining('Q:/Gone'), line: 2 },
  ]);
  expect(codesOf(open({ gamePath: at('game'), gamePathIsGuess: true }).install.gaps)).toEqual(['missing-game']);
  expect(open({ gamePath: at('game') }).diagnostics).toEqual([]);
});

test("the instance's game wins over a copy that was searched for", () => {
  const { open, write, at } = createMo2Install('skyrimse', SKYRIM);
  write({ 'other/Data/x': '' });
  expect(open({ gamePath: at('other'), gamePathIsGuess: true }).install).toMatchObject({
    gamePath: at('game'),
    gaps: [],
  });
});

test('a profile is chosen by its name or its folder, and a wrong name lists the right ones', () => {
  const { open, write, at } = createMo2Install('skyrimse', SKYRIM);
  write({ 'mo2/profiles/Second/modlist.txt': '' });
  const second = at('mo2/profiles/Second');
  expect(open().install).toMatchObject({ mo2Instance: at('mo2'), mo2Profile: at('mo2/profiles/Main') });
  for (const mo2Profile of ['second', second]) expect(open({ mo2Profile }).install.mo2Profile).toBe(second);
  expect(open({ mo2Profile: 'Third' })).toMatchObject({
    ok: false,
    diagnostics: [{ help: 'name one of: Main, Second' }],
  });
  expect(open({ mo2Instance: at('game') })).toMatchObject({ ok: false, reason: 'not-found' });
});

test("another game's instance is suspected, but a total conversion's is its base game's", () => {
  const opened = (gameName) => createMo2Install('skyrimse', SKYRIM, { gameName }).open();
  expect(codesOf(opened('Cyberpunk 2077').install.gaps)).toEqual(['missing-game']);
  expect(codesOf(opened('Skyrim').diagnostics)).toEqual(['wrong-game']);
  expect(opened('Enderal Special Edition')).toMatchObject({
    diagnostics: [],
    install: { game: { id: 'skyrimse', masterlistRepository: 'enderal' } },
  });
});
