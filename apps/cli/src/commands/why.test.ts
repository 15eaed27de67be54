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

test('part of a name suggests the shortest plugin that has it', async () => {
  const { cli } = createUser({ 'p.txt': 'Lux Via.esp\nLux.esp\n' });
  expect((await cli(['why', 'lux', '--plugins', '~/p.txt'])).stderr).toContain('did you mean Lux.esp?');
});
