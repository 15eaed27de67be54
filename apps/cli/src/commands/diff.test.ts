import { expect, test } from 'vitest';
import { createUser } from '../testing/user.js';

const FILES = {
  'old.yaml': 'groups: [{ name: Old, after: [default] }]\nplugins: [{ name: A.esp, group: Old }]',
  'new.yaml': 'groups: [{ name: New }, { name: default, after: [New] }]\nplugins: [{ name: A.esp, group: New }]',
  'u.yaml': 'groups: [{ name: Mine, after: [Old] }]',
  'p.txt': 'B.esp\nA.esp\n',
};
const diff = (...flags) => createUser(FILES).cli(['diff', '~/old.yaml', '~/new.yaml', ...flags]);

test('diff lists what changed, and with plugins what would move', async () => {
  expect((await diff('--plugins', '~/p.txt')).stdout).toMatch(
    /added \(1\).*"Old" became "New".*"default": now after "New".*A.esp: "Old" -> "New".*would move \(1\)/s,
  );
});

test('diff says what would break in a userlist', async () => {
  expect(await diff('--userlist', '~/u.yaml')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/undefined-group.*u.yaml:1:32/s),
  });
});
