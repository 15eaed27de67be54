import fs from 'node:fs';
import { expect, test } from 'vitest';
import { createUser, EXAMPLE, MASTERLIST } from '../testing/user.js';

const USERLIST = '# Mine\r\ngroups:\r\n  - name: Café # keep\r\n    after: [ Lighting ]\r\n';

function createEditor(content = USERLIST) {
  const user = createUser({ 'lists/u.yaml': content });
  const args = (words) => ['groups', ...words, ...MASTERLIST, '--userlist', '~/lists/u.yaml'];
  return {
    ...user,
    edit: (...words) => user.json(args(words)),
    preview: (...words) => user.cli(args([...words, '--dry-run'])),
    saved: () => user.read('lists/u.yaml', 'utf8'),
  };
}

test('groups are listed in load order, shown, traced and drawn', async () => {
  const { cli, json } = createUser();
  const text = async (...words) => (await cli(['groups', ...words, ...EXAMPLE])).stdout;
  const { groups } = await json(['groups', ...EXAMPLE]);
  expect(groups.map(({ name }) => name).join()).toBe(
    'Official Files,Fixes,default,Lighting,Lanterns,Generated Patches',
  );
  expect(await text('show', 'Lanterns')).toMatch(/Small lights.*userlist.yaml:3.*Lighting.*Generated.*Harbour/s);
  expect(await text('path', 'Fixes', 'Lighting')).toContain('Fixes -> default -> Lighting');
  expect(await text('path', 'Lighting', 'Fixes')).toContain('no path');
  expect(await text('graph')).toContain('g3 -> g4 [style=dashed];');
  expect(await text('graph', '--format', 'mermaid')).toContain('g3 -.-> g4');
});

test('each edit can be taken back by another, to the same bytes', async () => {
  const { edit, saved } = createEditor();
  for (const [change, back] of [
    ['rename Café Bar', 'rename Bar Café'],
    ['link Café --after Fixes', 'unlink Café --after Fixes'],
    ['describe Café Coffee', 'describe Café '],
    ['add Tea --after Café', 'remove Tea'],
  ]) {
    expect(await edit(...change.split(' '))).toMatchObject({ status: 0, written: true });
    expect(saved()).not.toBe(USERLIST);
    await edit(...back.split(' '));
    expect(saved()).toBe(USERLIST);
  }
});

test('a dry run prints the diff and writes nothing', async () => {
  const { preview, saved } = createEditor();
  expect((await preview('rename', 'Café', 'Bar')).stdout).toContain('-  - name: Café # keep\n+  - name: Bar # keep\n');
  expect(saved()).toBe(USERLIST);
});

test('a refused edit changes nothing', async () => {
  const { edit, at, saved } = createEditor();
  expect(await edit('link', 'Café', '--before', 'Fixes')).toMatchObject({ status: 1, codes: ['cycle'] });
  expect(await edit('assign', 'Cafe', 'A.esp')).toMatchObject({ status: 1, codes: ['undefined-group'] });
  expect([saved(), fs.readdirSync(at('lists'))]).toEqual([USERLIST, ['u.yaml']]);
});

test('an edit keeps the encoding and leaves a backup, or is refused if the encoding cannot hold it', async () => {
  const { edit, read } = createEditor(Buffer.from(USERLIST, 'latin1'));
  expect((await edit('rename', 'Café', '茶')).codes).toContain('edit-refused');
  const { backup } = await edit('rename', 'Café', 'Thé');
  expect(read('lists/u.yaml')).toBe(USERLIST.replace('Café', 'Thé'));
  expect(fs.readFileSync(backup, 'latin1')).toBe(USERLIST);
});

test('a userlist is created if need be', async () => {
  const { json } = createUser();
  const inputs = ['--userlist', '~/new/u.yaml'];
  await json(['groups', 'add', 'First', '--before', 'default', ...inputs]);
  expect(await json(['groups', ...inputs])).toMatchObject({
    codes: [],
    groups: [{ name: 'First' }, { after: ['First'] }],
  });
});

test('groups seen with no inputs say that no file was read', async () => {
  const { cli } = createUser();
  expect((await cli(['groups', 'show', 'Lighting'])).stderr).toContain('No file was read');
  expect((await cli(['groups', ...MASTERLIST])).stderr).not.toContain('No file was read');
});
