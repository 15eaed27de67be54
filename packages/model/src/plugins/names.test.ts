import { expect, test } from 'vitest';
import { GAMES } from '../games/index.js';
import { chooseText, compareNames, compileNamePattern, foldName, isNamePattern, suggestName } from '../index.js';
import { isPluginName } from './names.js';

test('names match by full case folding', () => {
  expect(['É', 'Straße', 'ẞ', 'ΟΔΟΣ', 'οδος'].map(foldName)).toEqual(['é', 'strasse', 'ss', 'οδοσ', 'οδοσ']);
  expect(foldName('ı')).not.toBe(foldName('I'));
});

test('names order by code point', () => {
  expect(['😀', '\uFF21', 'a', 'B', 'Ba'].sort(compareNames)).toEqual(['B', 'Ba', 'a', '\uFF21', '😀']);
});

test('only five characters make a name a regex', () => {
  expect(['A+B (v2) [1].esp', 'A\\.esp', 'A|B', 'A?', 'A*', 'A:'].map(isNamePattern)).toEqual([
    false,
    true,
    true,
    true,
    true,
    true,
  ]);
});

test('a regex name is anchored without a group, and needless escapes are forgiven', () => {
  expect(compileNamePattern('A\\.esp|B\\.esp').regex.test('a.esp.bak')).toBe(true);
  const { regex, needlessEscapes } = compileNamePattern('A\\-[\\-(]\\&\\.esp');
  expect(needlessEscapes).toEqual(['\\-', '\\&']);
  expect(['A-(&.esp', 'A-:&.esp'].map((name) => regex.test(name))).toEqual([true, false]);
  expect([compileNamePattern('(a)\\1').ok, compileNamePattern('(A\\.esp')]).toEqual([
    false,
    { ok: false, reason: 'unterminated group' },
  ]);
});

test('a slip suggests the near name, and a different word nothing', () => {
  const keys = ['after', 'name', 'condition'];
  expect(['afer', 'NAME', 'conditoin', 'priority'].map((key) => suggestName(key, keys))).toEqual([
    'after',
    'name',
    'condition',
    undefined,
  ]);
});

test('text is chosen by language, then by its relative, then in English', () => {
  const texts = ['de', 'pt_PT', 'zh', 'en'].map((lang) => ({ lang, text: lang }));
  expect(['de', 'pt', 'pt_BR', 'zh_CN', 'fr'].map((lang) => chooseText(texts, lang))).toEqual([
    'de',
    'pt_PT',
    'en',
    'zh',
    'en',
  ]);
  expect(chooseText(texts.slice(0, 1), 'fr')).toBe('de');
});

test("a plugin's name is a file name with the extension of some game's plugins", () => {
  const extensions = GAMES.flatMap(({ pluginExtensions }) => pluginExtensions);
  expect(extensions.filter((extension) => !isPluginName(`[A] Café${extension.toUpperCase()}`))).toEqual([]);
  expect(['.esp', 'A.bsa', 'A.esp.ghost', '../A.esp', 'A.*\\.esp', 'A.omwsave'].filter(isPluginName)).toEqual([]);
});
