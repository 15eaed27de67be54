import fs from 'node:fs';
import { createMo2Install, crlf } from '@loadstone/testing/mo2-sandbox';
import { applyNames, codesOf, createInstall, describeOrder } from '@loadstone/testing/sandbox';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { planLoadOrder } from '../../index.js';

afterEach(() => vi.restoreAllMocks());

const latin1 = (text) => Buffer.from(text, 'latin1');
const LIST = 'local/Plugins.txt';

describe.each([
  [1250, 'Łódź', '\xa3\xf3d\x9f'],
  [1251, 'Мост', '\xcc\xee\xf1\xf2'],
  [1253, 'Ωμέγα', '\xd9\xec\xdd\xe3\xe1'],
  [932, '表の剣', '\x95\x5c\x82\xcc\x8c\x95'],
  [936, '汉化', '\xba\xba\xbb\xaf'],
  [949, '한글', '\xc7\xd1\xb1\xdb'],
  [950, '漢化', '\xba\x7e\xa4\xc6'],
])('in code page %i', (codePage, stem, bytes) => {
  const [name, second] = [`${stem}.esp`, `${stem}2.esp`];

  test('a name is active and keeps its bytes, and a new line is in the same page', () => {
    const plugins = { [name]: {}, [second]: {}, 'A.esp': {} };
    const sandbox = createInstall('skyrimse', plugins, {
      [LIST]: latin1(crlf(`# ${bytes}`, `*${bytes}.esp`, '*A.esp')),
    });
    expect(sandbox.open().diagnostics).toEqual([]);
    expect(applyNames(sandbox.open().install, ['A.esp', second, name], sandbox)).toEqual([]);
    expect(sandbox.read(LIST)).toBe(crlf(`# ${bytes}`, '*A.esp', `${bytes}2.esp`, `*${bytes}.esp`));
  });

  test('a list with no such name yet is written in the page given', () => {
    const sandbox = createInstall('skyrimse', { [name]: {} });
    applyNames(sandbox.open({ codePage }).install, [name], sandbox);
    expect(sandbox.read(LIST)).toBe(`${bytes}.esp\n`);
  });

  test('without one, it is written in a page that reads back', () => {
    const sandbox = createInstall('skyrimse', { 'A.esp': {}, [name]: {} });
    expect(applyNames(sandbox.open().install, [name, 'A.esp'], sandbox)).toEqual([]);
    expect(describeOrder(sandbox.open().install)).toEqual([name, 'A.esp']);
  });
});

test("a master's name and Morrowind's list are read in the code page of the names on disk", () => {
  const plugins = { 'Мост.esp': {}, 'A.esp': { masters: ['Ìîñò.esp'] } };
  const files = { 'game/Morrowind.ini': latin1('[Game Files]\nGameFile0=Ìîñò.esp') };
  const { install } = createInstall('morrowind', plugins, files).open();
  expect(install.plugins).toMatchObject([{ active: true }, { masters: ['Мост.esp'] }]);
});

test('a code page that is given is the only one tried, and must exist', () => {
  const { open } = createInstall('skyrimse', { 'Мост.esp': {} }, { [LIST]: latin1('*Ìîñò.esp') });
  expect(describeOrder(open({ codePage: 1252 }).install)).toEqual(['Мост.esp']);
  expect(open({ codePage: 1215 })).toMatchObject({ ok: false, diagnostics: [{ code: 'code-page' }] });
});

test('a UTF-8 list is pointed out, and is converted only when the code page is given', () => {
  const sandbox = createInstall('skyrimse', { 'Épée.esp': {}, 'A.esp': {} }, { [LIST]: '*A.esp\n*Épée.esp\n' });
  const { open, read } = sandbox;
  expect(open().diagnostics).toMatchObject([{ code: 'misread-list', line: 2 }]);
  expect(open({ codePage: 65001 }).diagnostics).toEqual([]);
  applyNames(open().install, ['Épée.esp', 'A.esp'], sandbox);
  expect(read(LIST, 'utf8')).toBe('*Épée.esp\n*A.esp\n');
  applyNames(open({ codePage: 1252 }).install, ['Épée.esp', 'A.esp'], sandbox);
  expect(read(LIST)).toBe('*Épée.esp\n*A.esp\n');
});

test('a list that mixes code pages is pointed out, and loses nothing', () => {
  const lines = ['*Ìîñò.esp', '*\xa3\xf3d\x9f.esp'];
  const sandbox = createInstall('skyrimse', { 'Мост.esp': {}, 'Łódź.esp': {} }, { [LIST]: latin1(crlf(...lines)) });
  expect(codesOf(sandbox.open().diagnostics)).toEqual(['misread-list']);
  expect(applyNames(sandbox.open().install, ['Łódź.esp', 'Мост.esp'], sandbox)).toEqual([]);
  expect(sandbox.read(LIST)).toBe(crlf(...lines.toReversed()));
});

test('a new line in a list that is all UTF-8 is UTF-8 too', () => {
  const sandbox = createInstall('skyrimse', { 'Мост.esp': {}, 'É.esp': {} }, { [LIST]: '*Мост.esp\n' });
  applyNames(sandbox.open().install, ['É.esp', 'Мост.esp'], sandbox);
  expect(sandbox.read(LIST, 'utf8')).toBe('É.esp\n*Мост.esp\n');
});

test('in a profile, an inactive name that the code page lacks is only in loadorder.txt', () => {
  const sandbox = createMo2Install('skyrimse', { 'Café.esp': {}, '日本.esp': {} });
  sandbox.writeProfile({ 'plugins.txt': latin1('*Café.esp\n') });
  expect(applyNames(sandbox.open().install, ['日本.esp', 'Café.esp'], sandbox)).toEqual([]);
  expect(describeOrder(sandbox.open().install)).toEqual(['日本.esp', '*Café.esp']);
});

test('two spellings of a list are both written if they agree, and pointed out if not', ({ skip }) => {
  const sandbox = createInstall('skyrimse', { 'A.esp': {}, 'B.esp': {} }, { [LIST]: 'A.esp\nB.esp\n' });
  skip(fs.existsSync(sandbox.at('local/plugins.txt')), 'the disk ignores case');
  sandbox.write({ 'local/plugins.txt': 'A.esp\nB.esp\n' });
  applyNames(sandbox.open().install, ['B.esp', 'A.esp'], sandbox);
  expect(sandbox.read('local/plugins.txt')).toBe('B.esp\nA.esp\n');
  sandbox.write({ 'local/plugins.txt': '*A.esp\n' });
  expect(codesOf(sandbox.open().diagnostics)).toEqual(['duplicate-list']);
});

test("Vortex's loadorder.txt follows the file times, even when those are already right", () => {
  const heading = '# Automatically generated by Vortex';
  const files = { [LIST]: crlf(heading, 'A.esp'), 'local/loadorder.txt': `${heading}\r\nB.esp\r\nA.esp` };
  const sandbox = createInstall('falloutnv', { 'A.esp': {}, 'B.esp': {} }, files);
  expect(describeOrder(sandbox.open().install)).toEqual(['*A.esp', 'B.esp']);
  applyNames(sandbox.open().install, ['A.esp', 'B.esp'], sandbox);
  expect(sandbox.read('local/loadorder.txt')).toBe(`${heading}\r\nA.esp\r\nB.esp`);
});

test('a blueprint master gets a line only if it must load before one that has one', () => {
  const blueprint = { master: true, blueprint: true };
  const ships = 'BlueprintShips-Starfield.esm';
  const plugins = { 'Starfield.esm': { master: true }, 'Mine.esm': blueprint, [ships]: blueprint };
  const sandbox = createInstall('starfield', plugins, { [LIST]: '*Mine.esm\n' });
  const { open, read } = sandbox;
  expect(applyNames(open().install, ['Starfield.esm', ships, 'Mine.esm'], sandbox)).toEqual([]);
  expect(describeOrder(open().install)).toEqual(['*Starfield.esm', `*${ships}`, '*Mine.esm']);
  expect(planLoadOrder(open().install, ['Starfield.esm', ships, 'Mine.esm']).plan).toMatchObject({
    files: [],
    times: [],
  });
  applyNames(open().install, ['Starfield.esm', 'Mine.esm', ships], sandbox);
  expect(read(LIST)).toBe('*Mine.esm\n');
});

test('a plugin that another program holds is a gap, and one that is no plugin is not', () => {
  const { open, at } = createInstall('skyrimse', { 'Held.esp': {} }, { 'game/Data/Bad.esp': 'text' });
  const openSync = fs.openSync;
  vi.spyOn(fs, 'openSync').mockImplementation((file, ...rest) => {
    if (file === at('game/Data/Held.esp')) throw Object.assign(new Error(), { code: 'EBUSY', syscall: 'open' });
    return openSync(file, ...rest);
  });
  const { install, diagnostics } = open();
  expect(codesOf(diagnostics)).toEqual(['invalid-plugin', 'unreadable-file']);
  expect(install.gaps).toMatchObject([{ plugin: 'Held.esp', message: expect.stringContaining('another program') }]);
});

test('a named folder that does not exist is a gap', () => {
  const { open, at } = createInstall('skyrimse', {});
  expect(codesOf(open({ localPath: at('gone') }).install.gaps)).toEqual(['missing-list']);
  expect(codesOf(open({ myGamesPath: at('gone') }).install.gaps)).toEqual(['missing-folder']);
});

test("Starfield's My Games folder is not missed in silence", () => {
  const { open, at, write } = createInstall('starfield', {}, { 'me/AppData/Local/Starfield/Plugins.txt': '' });
  const localPath = at('me/AppData/Local/Starfield');
  expect(open({ localPath })).toMatchObject({ diagnostics: [{ code: 'missing-folder' }], install: { gaps: [] } });
  write({ 'me/Documents/My Games/Starfield/Starfield.ccc': '' });
  expect(open({ localPath }).diagnostics).toEqual([]);
});

describe.each(['skyrimse', 'skyrim'])('in the lists of %s', (id) => {
  const mark = id === 'skyrimse' ? '*' : '';
  const toText = (lines) => crlf(...lines.split(' ').map((line) => (line[0] === '#' ? line : `${mark}${line}.esp`)));

  test.each([
    ['up', 'ABCDE', [], '#Towns A B C #Weather D E #End'],
    ['down', 'CDBEA', [], '#Towns C #Weather D B E A #End'],
    ['up, if it is the one said to', 'BDCEA', ['d.ESP'], '#Towns B D C #Weather E A #End'],
    ['down, if it is the one said to', 'BDCEA', ['C.esp'], '#Towns B #Weather D C E A #End'],
  ])('only the line of a plugin that moves %s leaves its heading', (_, letters, moved, expected) => {
    const names = [...letters].map((letter) => `${letter}.esp`);
    const lists = id === 'skyrim' ? [LIST, 'local/loadorder.txt'] : [LIST];
    const { open } = createInstall(
      id,
      Object.fromEntries(names.map((name) => [name, {}])),
      Object.fromEntries(lists.map((list) => [list, toText('#Towns B C #Weather D E A #End')])),
    );
    const { files } = planLoadOrder(open().install, names, { moved }).plan;
    expect(files.map(({ content }) => content.toString())).toEqual(lists.map(() => toText(expected)));
  });
});
