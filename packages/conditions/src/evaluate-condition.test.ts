import { findGame } from '@loadstone/model';
import { expect, test } from 'vitest';
import { createPluginListEnvironment, evaluateCondition, parseCondition } from './index.js';

const plugins = [
  { name: 'Base.esm', master: true },
  { name: 'Café 1.2.esp' },
  { name: 'Café Patch.esp', active: false },
];
const listed = createPluginListEnvironment(plugins);
const evaluate = (text, environment = listed) => evaluateCondition(parseCondition(text).condition, environment);

test.each([
  ['active("CAFÉ 1.2.ESP")', true],
  ['active("Café Patch.esp")', false],
  ['active("café.*")', true],
  ['many_active("café.*")', false],
  ['is_master("base.esm")', true],
  ['is_master("Café Patch.esp")', false],
  ['is_master("Gone.esm")', false],
  ['readable("./Café Patch.esp")', true],
  ['file("Gone.esp")', false],
  ['file("Gone.dll")', undefined],
  ['file("Optional/Gone.esp")', undefined],
  ['file("Base.*")', true],
  ['file("Gone.*")', undefined],
  ['file("Gone.*\\.es(m|p)")', false],
  ['file("sub/Gone.*\\.esp")', undefined],
  ['many("Café.*\\.esp")', true],
  ['many("Base\\.es[lmp]")', false],
  ['many("Base\\.(esm|bsa)")', undefined],
  ['version("Gone.esp", !=, "1")', false],
  ['version("Base.esm", !=, "1")', undefined],
  ['checksum("Gone.esp", 1) or file_size("Gone.esp", 1) or description_contains("Gone.esp", ".*")', false],
  ['checksum("Base.esm", 1)', undefined],
  ['is_executable("Base.esm")', false],
  ['filename_version("Café ([\\d.]+)\\.esp", >, "1.1")', true],
  ['filename_version("Café ([\\d.]+)\\.esp", >, "1.2")', false],
  ['filename_version("Base(\\d)?\\.esm", ==, "0")', false],
  ['file("a.dll") and file("Gone.esp")', false],
  ['file("a.dll") and file("Base.esm")', undefined],
  ['file("a.dll") or file("Base.esm")', true],
  ['not file("a.dll") or file("Gone.esp")', undefined],
])('from a list of plugins, %s is %s', (text, value) => {
  expect(evaluate(text)).toEqual({ ok: true, value });
});

test('guessed master flags settle nothing that the extension does not', () => {
  const isMaster = (id) =>
    createPluginListEnvironment(plugins, { game: findGame(id), masterFlagsKnown: false }).isMaster('Base.esm');
  expect([isMaster('oblivion'), isMaster('skyrimse')]).toEqual([undefined, true]);
});

test('an .esl file is no plugin in a game without light plugins', () => {
  expect(createPluginListEnvironment([], { game: findGame('skyrim') }).exists('A.esl')).toBeUndefined();
});

test('a failure counts only where evaluation is sure to reach it', () => {
  const failing = { ...listed, version: () => ({ error: 'not an executable' }) };
  const after = (guard) => evaluate(`file("${guard}") and not version("a.txt", ==, "1")`, failing);
  expect([after('Base.esm'), after('Gone.esp'), after('a.txt')]).toEqual([
    { ok: false, message: 'not an executable' },
    { ok: true, value: false },
    { ok: true, value: undefined },
  ]);
});
