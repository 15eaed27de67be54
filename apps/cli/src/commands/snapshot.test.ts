import { linkSync } from 'node:fs';
import { captureTree } from '@loadstone/testing/sandbox';
import { expect, test } from 'vitest';
import { createUser } from '../testing/user.js';

function setUp() {
  const files = {
    'local/Plugins.txt': '*A.esp\r\n',
    'm.yaml': 'plugins: []\n',
    'u.yaml': 'plugins: []\n',
    'old.json': '',
  };
  const user = createUser(files, { 'Skyrim.esm': { master: true }, 'A.esp': {} });
  linkSync(user.at('u.yaml'), user.at('twin.yaml'));
  const game = ['--game', 'skyrimse', '--game-path', '~/game', '--local-path', '~/local', '--no-cache'];
  const metadata = ['--masterlist', '~/m.yaml', '--userlist', '~/u.yaml'];
  return { ...user, saveAs: (name) => user.json(['snapshot', ...game, ...metadata, '--output', `~/${name}`]) };
}

test.each(['local/Plugins.txt', 'm.yaml', 'twin.yaml', 'game/Data/A.esp'])(
  '%s is not replaced by a snapshot that read it',
  async (name) => {
    const { root, saveAs } = setUp();
    const before = captureTree(root);
    expect(await saveAs(name)).toMatchObject({ status: 2, codes: ['usage'] });
    expect(captureTree(root)).toEqual(before);
  },
);

test.each(['old.json', 'game/Data/new.json'])('a snapshot can be saved as %s, twice', async (name) => {
  const { read, saveAs } = setUp();
  expect([(await saveAs(name)).status, (await saveAs(name)).status]).toEqual([0, 0]);
  expect(JSON.parse(read(name)).plugins).toHaveLength(2);
});
