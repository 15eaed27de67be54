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
