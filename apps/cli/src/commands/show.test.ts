import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { createUser } from '../testing/user.js';

const INPUTS = [
  '--game',
  'skyrimse',
  '--game-path',
  '~/game',
  '--local-path',
  '~/local',
  '--masterlist',
  '~/m.yaml',
  '--userlist',
  '~/u.yaml',
];

function createPlayer(userlist = 'plugins: [{ name: Cosy Inn.esp, after: [Sign.esp] }]') {
  const overriding = (...formIds) => ({ masters: ['Skyrim.esm'], formIds });
  const user = createUser(
    { 'local/Plugins.txt': '*Road.esp\r\n*Cosy Inn.esp\r\n*Sign.esp\r\n*Pätch.esp\r\n', 'u.yaml': userlist },
    {
      'Skyrim.esm': { master: true },
      'Road.esp': overriding(1, 2, 3, 4),
      'Cosy Inn.esp': { ...overriding(1, 2, 5), light: true, description: 'Version: 1.4 {{BASH:Names}}' },
      'Sign.esp': overriding(5),
      'Pätch.esp': { masters: ['Cosy Inn.esp'] },
    },
  );
  const crc = crc32(Buffer.from(user.read('game/Data/Cosy Inn.esp'), 'latin1'));
  user.write({
    'local/Plugins.txt': Buffer.from(user.read('local/Plugins.txt', 'utf8'), 'latin1'),
    'm.yaml': `plugins: [{ name: Cosy Inn.esp, req: [x.dll], clean: [{ crc: ${crc}, util: '**Editor**' }], afer: [] }]`,
  });
  return { ...user, crc };
}

test('a card tells what a plugin is, who needs it and who wins, and its faults do not fail the command', async () => {
  const { cli, crc } = createPlayer();
  const { status, stdout, stderr } = await cli(['show', 'inn', 'cosy', ...INPUTS]);
  expect(status).toBe(0);
  expect(stderr).not.toContain('afer');
  for (const line of [
    'Version 1.4',
    'Kind active, non-master, light',
    'Position 3 of 5; mod index FE:000; a sort would put it at 4',
    `CRC ${crc.toString(16).toUpperCase().padStart(8, '0')}, found clean by Editor`,
    'Requires x.dll (missing)',
    'Needed by Pätch.esp',
    'Bash Tags has Names',
    'Your rules after Sign.esp',
    'It wins over 1 plugin that it loads after: Road.esp: 2 records It loses',
    'before: Sign.esp: 1 record (until sorted)',
    'error[missing-requirement]: x.dll is missing',
  ]) {
    expect(stdout.replace(/\s+/g, ' ')).toContain(line);
  }
});

test('its JSON is ASCII, and holds the card', async () => {
  const { stdout } = await createPlayer().cli(['show', 'cosy', ...INPUTS, '--json']);
  expect(stdout).toMatch(/^[ -~]+\n$/);
  expect(JSON.parse(stdout)).toMatchObject({
    plugin: { name: 'Cosy Inn.esp', neededBy: [{ name: 'Pätch.esp' }] },
    sortedPosition: 3,
  });
});

test('a cycle does not withhold the card', async () => {
  const { json } = createPlayer('plugins: [{ name: Cosy Inn.esp, after: [Pätch.esp] }]');
  const printed = await json(['show', 'road', ...INPUTS]);
  expect([printed.status, printed.plugin.name, printed.sortedPosition]).toEqual([0, 'Road.esp', undefined]);
});

test('a name that fits several plugins is refused', async () => {
  expect(await createPlayer().json(['show', 's', ...INPUTS])).toMatchObject({ status: 1, codes: ['unknown-plugin'] });
});
