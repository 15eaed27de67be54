import { expect, test } from 'vitest';
import { createUser, EXAMPLE } from '../testing/user.js';

const why = (...names) => createUser().cli(['why', ...names, ...EXAMPLE]);

test.each([
  [
    ['fishing villages.esp', 'Better Roads.esp'],
    /Better Roads.esp loads before Fishing.*masterlist.yaml:\d+.*userlist.yaml:18/s,
  ],
  [['Sharper Swords.esp', 'Weapon Overhaul.esp'], /Weapon Overhaul.esp loads before Sharper.*4.*1/s],
  [['Better Roads.esp', 'Sharper Swords.esp'], /no rule forces that. Their current order was kept/],
  [
    ['Harbour Lanterns.esp'],
    /"Lanterns" \(assigned by the userlist.*must follow.*Warm Interiors.*must precede.*Merged/s,
  ],
])('why %j explains', async (names, explanation) => {
  expect(await why(...names)).toMatchObject({ status: 0, stdout: expect.stringMatching(explanation) });
});

test('a misspelt plugin gets a suggestion', async () => {
  expect(await why('Beter Roads.esp')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('did you mean Better Roads.esp?'),
  });
});

test('part of a name will do, unless it fits several plugins or both names', async () => {
  const { json } = createUser({ 'p.txt': 'Lux Via.esp\nLux.esp\nLux Orbis.esp\n' });
  const ask = (...names) => json(['why', ...names, '--plugins', '~/p.txt']);
  expect((await ask('lux')).plugin.name).toBe('Lux.esp');
  expect((await ask('orb', 'via')).pair).toMatchObject({ earlier: 'Lux Via.esp', later: 'Lux Orbis.esp' });
  expect(await ask('lu')).toMatchObject({
    status: 1,
    diagnostics: [{ code: 'unknown-plugin', help: expect.stringContaining('Lux.esp, Lux Via.esp, Lux Orbis.esp') }],
  });
  expect(await ask('via', 'LUX VIA.esp')).toMatchObject({ status: 2, codes: ['usage'] });
});

test('what was guessed from names is worded as a guess, in why and in sort', async () => {
  const { cli, json } = createUser({
    'p.txt': 'Skyrim.esm\nLanterns.esp\nLanterns - Inns patch.esp\nA.esp\nB.esp\nC.esp\n',
    'u.yaml': 'plugins: [{ name: Lanterns.esp, after: [A.esp, B.esp, C.esp] }]',
  });
  const inputs = ['--game', 'skyrimse', '--userlist', '~/u.yaml', '--plugins', '~/p.txt'];
  const pair = ['why', 'lanterns', 'inns', ...inputs];
  const printed = [(await cli(pair)).stdout, (await cli(['sort', ...inputs])).stderr];
  for (const text of printed) {
    expect(text).toContain('a guess: Lanterns - Inns patch.esp probably needs Lanterns.esp');
    expect(text).not.toMatch(/is a master of|has the master/);
  }
  expect((await json(pair)).guesses).toMatchObject([{ kind: 'master', master: 'Lanterns.esp' }]);
});
