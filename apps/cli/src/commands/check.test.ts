import { expect, test } from 'vitest';
import { createUser, EXAMPLE } from '../testing/user.js';

test('the example passes a strict check', async () => {
  expect(await createUser().json(['check', '--strict', ...EXAMPLE])).toMatchObject({ status: 0, codes: ['message'] });
});

test('a warning fails only a strict check, and can be an annotation', async () => {
  const { cli, at } = createUser({ 'u.yaml': 'plugins:\n  - name: A.esp\n    afer: [B.esp]\n' });
  expect((await cli(['check', '--userlist', '~/u.yaml'])).status).toBe(0);
  expect(await cli(['check', '--userlist', '~/u.yaml', '--strict', '--format', 'github'])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining(`::warning file=${at('u.yaml')},line=3,col=5,title=unknown-key::"afer"`),
  });
});

test('messages are shown in the language asked for', async () => {
  const content = '[{ lang: en, text: Hello }, { lang: pt_BR, text: Olá }]';
  const { cli } = createUser({ 'u.yaml': `globals: [{ type: say, content: ${content} }]`, 'p.txt': 'A.esp' });
  const { stdout } = await cli([
    'check',
    '--userlist',
    '~/u.yaml',
    '--plugins',
    '~/p.txt',
    '--lang',
    'pt-br',
    '--notes',
  ]);
  expect(stdout).toContain('info[message]: Olá');
});
