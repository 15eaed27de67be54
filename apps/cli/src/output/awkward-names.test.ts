import { describe, expect, test } from 'vitest';
import { createUser } from '../testing/user.js';

const NAMES = ['__proto__', '123', 'a"b', '<b>', 'a\\', 'x"]; y -> z', '\u001b[2J', 'a\n::error::b', '\u009b\u202e'];

describe.each(NAMES)('a group named %j', (name) => {
  async function setUp() {
    const user = createUser({ 'p.txt': 'A.esp\nB.esp\n' });
    const inputs = ['--userlist', '~/u.yaml', '--plugins', '~/p.txt'];
    await user.cli(['groups', 'add', name, '--after', 'default', '--description', name, ...inputs]);
    await user.cli(['groups', 'assign', name, 'A.esp', ...inputs]);
    const print = (...words) => user.cli([...words, ...inputs], { isTTY: true, env: { NO_COLOR: '1' } });
    return { ...user, inputs, print };
  }

  test('comes back whole from YAML and JSON, and sorts', async () => {
    const { json, inputs } = await setUp();
    expect((await json(['groups', ...inputs])).groups[1]).toEqual({ name, description: name, after: ['default'] });
    expect((await json(['sort', ...inputs])).order).toEqual(['B.esp', 'A.esp']);
  });

  test('sends no control character to a terminal', async () => {
    const { print } = await setUp();
    const rename = ['groups', 'rename', name, 'X', '--dry-run'];
    for (const words of [
      ['sort'],
      ['why', 'A.esp'],
      ['groups'],
      ['groups', 'show', name],
      rename,
      ['groups', '--json'],
    ]) {
      const { status, stdout, stderr } = await print(...words);
      expect(status).toBe(0);
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
  });

  test('stays inside its label in DOT and Mermaid', async () => {
    const { print } = await setUp();
    expect((await print('groups', 'graph')).stdout.split('\n')[3]).toMatch(/^ {2}g1 \[label="([^"\\]|\\["\\])+"];$/);
    const mermaid = await print('groups', 'graph', '--format', 'mermaid');
    expect(mermaid.stdout.split('\n')[2]).toMatch(/^ {2}g1\["([a-z\d ]|#\d+;)+"]$/i);
  });

  test('makes one annotation when it is undefined', async () => {
    const { cli } = createUser({ 'u.yaml': JSON.stringify({ plugins: [{ name: 'A.esp', group: name }] }) });
    const { stdout } = await cli(['check', '--userlist', '~/u.yaml', '--format', 'github']);
    expect(stdout).toMatch(/^::error [^:]+title=undefined-group::\P{Cc}+\n$/u);
  });
});
