import { createMo2Install, crlf } from '@loadstone/testing/mo2-sandbox';
import { applyNames, codesOf, createInstall, describeOrder } from '@loadstone/testing/sandbox';
import { expect, test } from 'vitest';

const latin1 = (text) => Buffer.from(text, 'latin1');

test.each([
  ['oblivionremastered', {}],
  ['morrowind', {}],
  ['oblivion', { 'game/Oblivion.ini': '[General]\nbUseMyGamesDirectory=0' }],
  ['skyrimse', { 'local/other': '' }],
])('a missing list of active plugins is pointed out once in %s', (id, files) => {
  expect(codesOf(createInstall(id, { 'A.esp': {} }, files).open().diagnostics)).toEqual(['missing-list']);
});

test.each([
  ['Dúne.esp', latin1('Dúne.esp'), undefined, true],
  ['Дом.esp', latin1('\xc4\xee\xec.esp'), undefined, true],
  ['Dúne.esp', Buffer.from('Dúne.esp'), undefined, false],
  ['Dúne.esp', Buffer.from('Dúne.esp'), 65001, true],
])('an sTestFile for %s is read in the code page (%#)', (name, bytes, codePage, isActive) => {
  const files = { 'mine/Fallout.ini': Buffer.concat([latin1('[General]\nsTestFile1='), bytes]) };
  const { open, at } = createInstall('falloutnv', { [name]: {} }, files);
  const { install, diagnostics } = open({ myGamesPath: at('mine'), codePage });
  expect(describeOrder(install)).toEqual([isActive ? `*${name}` : name]);
  expect(diagnostics).toMatchObject(isActive ? [] : [{ code: 'misread-list', line: 2 }]);
});

test.each([949, undefined])(
  'a syllable that only Windows-949 has is read and written, with code page %s',
  (codePage) => {
    const list = { 'local/Plugins.txt': latin1('*\x8c\x63.esp\r\n') };
    const sandbox = createInstall('skyrimse', { '똠.esp': {}, '힣.esp': {} }, list);
    const { install } = sandbox.open({ codePage });
    expect(describeOrder(install)).toEqual(['*똠.esp', '힣.esp']);
    applyNames(install, ['힣.esp', '똠.esp'], sandbox);
    expect(sandbox.read('local/Plugins.txt')).toBe('\xc6\x52.esp\r\n*\x8c\x63.esp\r\n');
  },
);

const STORY = 'Enderal - Forgotten Stories.esm';

test.each([[[`*${STORY}`, '*SkyUI_SE.esp']], [[]]])(
  "Enderal SE's own plugins get starred lines in a profile that had %j",
  (lines) => {
    const plugins = {
      'Skyrim.esm': { master: true },
      [STORY]: { master: true },
      'SkyUI_SE.esp': {},
      'B.esp': {},
      'A.esp': {},
    };
    const sandbox = createMo2Install('enderalse', plugins);
    sandbox.writeProfile({ 'plugins.txt': crlf(...lines, '*B.esp', '*A.esp') });
    applyNames(sandbox.open().install, ['Skyrim.esm', STORY, 'SkyUI_SE.esp', 'A.esp', 'B.esp'], sandbox);
    expect(sandbox.read('mo2/profiles/Main/plugins.txt')).toBe(crlf(`*${STORY}`, '*SkyUI_SE.esp', '*A.esp', '*B.esp'));
  },
);

test.each([
  ['skyrim', ['M.esm', 'B.esp', 'A.esp'], ['duplicate-list']],
  ['skyrim', ['A.esp', 'M.esm', 'B.esp'], []],
  ['skyrim', ['B.esp'], []],
  ['oblivion', ['M.esm', 'B.esp', 'A.esp'], []],
])('in %s a Plugins.txt of %j is compared with loadorder.txt, and applying settles it', (id, active, codes) => {
  const order = ['M.esm', 'A.esp', 'B.esp'];
  const lists = { 'local/Plugins.txt': crlf(...active), 'local/loadorder.txt': crlf(...order) };
  const sandbox = createInstall(id, { 'M.esm': { master: true }, 'A.esp': {}, 'B.esp': {} }, lists);
  const { install, diagnostics } = sandbox.open();
  expect(codesOf(diagnostics)).toEqual(codes);
  applyNames(install, order, sandbox);
  expect(sandbox.open().diagnostics).toEqual([]);
});

test.each(['"Old Inn.esp"', 'Old Inn.esp ; mine', 'Old Inn.esp# mine', 'Old\u00a0Inn.esp'])(
  'the line %j activates nothing, and that is said',
  (value) => {
    const files = {
      skyrimse: { 'local/Plugins.txt': `#Old Inn.esp\n*${value}` },
      morrowind: { 'game/Morrowind.ini': `[Game Files]\nGameFile0=${value}` },
      falloutnv: { 'mine/Fallout.ini': `[General]\nsTestFile1=${value}` },
    };
    for (const [id, own] of Object.entries(files)) {
      const { open, at } = createInstall(id, { 'Old Inn.esp': {} }, { 'mine/other': '', ...own });
      const { install, diagnostics } = open({ myGamesPath: at('mine') });
      expect([describeOrder(install), diagnostics]).toMatchObject([
        ['Old Inn.esp'],
        [{ code: 'misread-list', line: 2 }],
      ]);
    }
  },
);

test.each([
  ['', 'Mine', 'launcher-restores'],
  ['data=.', 'Mine', 'launcher-open'],
  ['', 'Empty', 'launcher-open'],
])("OpenMW's launcher, with the line %j and the profile %s, gives %s", (line, profile, meaning) => {
  const sandbox = createInstall(
    'openmw',
    { 'B.esp': {}, 'A.esp': {} },
    {
      'local/openmw.cfg': crlf(line, 'content=B.esp', 'content=A.esp'),
      'local/launcher.cfg': crlf('[Profiles]', `currentprofile=${profile}`, 'Mine/content=B.esp', 'Mine/content=A.esp'),
    },
  );
  expect(applyNames(sandbox.open().install, ['A.esp', 'B.esp'], sandbox)).toMatchObject([{ meaning }]);
});
