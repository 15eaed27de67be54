import { findGame } from '@loadstone/model';
import { codesOf, listOf, metadataOf, snapshotOf } from '@loadstone/testing/inputs';
import { expect, test } from 'vitest';
import { describeGuess, guessBehind, sortLoadOrder } from '../index.js';

const mods = (count, prefix = 'Mod') => Array.from({ length: count }, (_, i) => `${prefix}${i}.esp`);
const late = (name, more = '') =>
  metadataOf(`groups: [{name: Late, after: [default]}]\nplugins: [{name: ${name}, group: Late${more}}]`);
const mastersOf = (names, game) =>
  listOf(names, game && findGame(game))
    .plugins.filter(({ master }) => master)
    .map(({ name }) => name);

function guessesBetween(metadata, loadOrder, a, b) {
  const { chain } = sortLoadOrder(metadata, loadOrder).explain.pair(a, b);
  return chain.map((link) => guessBehind(loadOrder, link)).map((guess) => guess && describeGuess(guess));
}

test('a stray .esl makes no masters of the plugins above it', () => {
  expect(mastersOf(['Skyrim.esm', 'Flagged.esp', 'A.esm', ...mods(8), 'Stray.esl', 'Last.esp'])).toEqual([
    'Skyrim.esm',
    'Flagged.esp',
    'A.esm',
    'Stray.esl',
  ]);
  expect(mastersOf(['Skyrim.esm', ...mods(9), 'A.esl', 'B.esl', 'Last.esp'])).toHaveLength(12);
});

test("a crash log's light masters say nothing of the full plugins above them", () => {
  const rows = ['[00] Skyrim.esm', '[01] A.esp', '[FE:000] B.esl', '[FE:001] C.esl', '[FE:002] D.esp'];
  expect(mastersOf(['PLUGINS:', ...rows])).toEqual(['Skyrim.esm', 'B.esl', 'C.esl']);
});

test('patches follow the plugin that they are named after into its late group', () => {
  const names = [
    'Glow Orbs.esp',
    'Glow.esp',
    'Glow - Inns.esp',
    'Mills_Glow_Patch.esp',
    'Glow Orbs - Inns.esp',
    'Glowing Eyes.esp',
  ];
  expect(sortLoadOrder(late('Glow.esp'), listOf(names)).order).toEqual([
    'Glow Orbs.esp',
    'Glow Orbs - Inns.esp',
    'Glowing Eyes.esp',
    'Glow.esp',
    'Glow - Inns.esp',
    'Mills_Glow_Patch.esp',
  ]);
});

test('a guess from names gives way to a rule without a word, and hides no real cycle', () => {
  const names = listOf(['Glow.esp', 'Glow - Inns.esp']);
  const result = sortLoadOrder(late('Glow.esp', ', after: [Glow - Inns.esp]'), names);
  expect([result.order, codesOf(result.diagnostics)]).toEqual([['Glow - Inns.esp', 'Glow.esp'], ['info names-only']]);
  expect(sortLoadOrder(late('Glow.esp', ', after: [Glow.esp]'), names).ok).toBe(false);
});

test("Starfield's blueprint master loads last, whatever its group", () => {
  const names = listOf(['Starfield.esm', 'BlueprintShips-Starfield.esm', 'Hull.esm'], findGame('starfield'));
  expect(sortLoadOrder(late('Hull.esm'), names).order.at(-1)).toBe('BlueprintShips-Starfield.esm');
});

test('a link that rests on a guess gives it, and one that is known does not', () => {
  const names = listOf(['Skyrim.esm', 'Flagged.esp', 'A.esm', 'Glow.esp', 'Glow - Inns.esp'], findGame('skyrimse'));
  const between = (a, b, metadata = metadataOf()) => guessesBetween(metadata, names, a, b);
  expect(between('Glow.esp', 'Glow - Inns.esp')).toEqual([
    'Glow - Inns.esp probably needs Glow.esp, going by their names',
  ]);
  expect(between('Flagged.esp', 'Glow.esp')).toEqual([
    'Flagged.esp is probably a master, since it is listed among masters',
  ]);
  expect(between('A.esm', 'Glow.esp')).toEqual([undefined]);
  expect(between('Glow.esp', 'Glow - Inns.esp', late('Glow - Inns.esp', ', req: [Glow.esp]'))).toEqual([undefined]);
});

test('OpenMW has one tier, its own script list first, and Morrowind.esm before what needs it', () => {
  const names = ['Town.esm', 'Morrowind.esm', 'Lights.omwscripts', 'Fix.esp', 'builtin.omwscripts'];
  const sorted = ['builtin.omwscripts', 'Morrowind.esm', 'Lights.omwscripts', 'Fix.esp', 'Town.esm'];
  expect(sortLoadOrder(late('Town.esm'), listOf(names, findGame('openmw'))).order).toEqual(sorted);
  const plugins = names.map((name) => ({ name, master: name.endsWith('.esm') }));
  expect(sortLoadOrder(late('Town.esm'), snapshotOf(plugins, { game: 'openmw' })).order).toEqual(sorted);
  expect(mastersOf(['content=Morrowind.esm', 'content=Town.esm'])).toEqual([]);
});

test('a cycle through an inactive plugin says so', () => {
  const loadOrder = snapshotOf([
    { name: 'Far.esm', master: true, active: false, masters: ['A.esp'] },
    { name: 'A.esp' },
  ]);
  const [{ related }] = sortLoadOrder(metadataOf(), loadOrder).diagnostics;
  expect(related.filter(({ message }) => message.includes('inactive'))).toEqual([
    { message: expect.stringMatching(/^Far.esm is inactive/) },
  ]);
});

test('a masterlist that knows almost none of the plugins is queried, unless it knows their main master', () => {
  const knowing = (names) => metadataOf(JSON.stringify({ plugins: names.map((name) => ({ name, group: 'default' })) }));
  const asks = (known, names, game) =>
    codesOf(sortLoadOrder(knowing(known), listOf(names, game)).diagnostics).includes('warning wrong-game');
  const other = mods(30, 'Other');
  expect(asks([...other, 'Mod1.esp'], mods(100))).toBe(true);
  expect(asks([...other, ...mods(3)], mods(100))).toBe(false);
  expect(asks([...other, 'Skyrim.esm'], ['Skyrim.esm', ...mods(100)])).toBe(false);
  expect(asks(other, mods(3))).toBe(false);
  expect(asks([], ['Fallout4.esm', 'A.esp'], findGame('skyrimse'))).toBe(true);
  expect(asks([], ['Morrowind.esm', 'A.esp'], findGame('openmw'))).toBe(false);
});
