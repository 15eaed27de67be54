import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { createUser } from '../testing/user.js';

const SCRIPT = fileURLToPath(new URL('../../../../examples/make-game.mjs', import.meta.url));

/** Runs the manual's script, and gives the flags that it prints. */
function makeGame(folder) {
  const printed = execFileSync(process.execPath, [SCRIPT, folder], { encoding: 'utf8' });
  return [...printed.matchAll(/(--\S+) "([^"]*)"/g)].flatMap(([, flag, path]) => [flag, path]);
}

test('the flags printed for the made-up game also serve commands that only read', async () => {
  const { at, json } = createUser({});
  const flags = makeGame(at('demo'));
  expect(await json(['sort', ...flags])).toMatchObject({ status: 0, codes: [] });
  expect(await json(['check', ...flags])).toMatchObject({
    status: 1,
    codes: expect.arrayContaining(['missing-requirement']),
  });
});

test('making the game again keeps the rules that were written for it', () => {
  const rules = 'groups: [{ name: Mine }]\n';
  const { at, read } = createUser({ 'demo/userlist.yaml': rules });
  makeGame(at('demo'));
  expect(read('demo/userlist.yaml')).toBe(rules);
});
