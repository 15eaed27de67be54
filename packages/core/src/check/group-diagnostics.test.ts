import { codesOf, metadataOf, snapshotOf } from '@loadstone/testing/inputs';
import { expect, test } from 'vitest';
import { check, groupDiagnostics } from '../index.js';

const problemsOf = (entries, plugins, more) =>
  groupDiagnostics(check(metadataOf(`plugins: [${entries}]`), { loadOrder: snapshotOf(plugins, more) }));
const named = (...names) => names.map((name) => ({ name }));

test('a cause is told once, with its Markdown kept and every diagnostic under it', () => {
  const req = "req: [{name: Gone.esp, display: '[Gone](https://example.org)', detail: Get *it*.}]";
  const problems = problemsOf(`{name: '[AB].*', ${req}}`, named('A.esp', 'B.esp'));
  expect(problems).toMatchObject([
    {
      code: 'missing-requirement',
      text: '[Gone](https://example.org) is missing',
      relation: 'needed by',
      plugins: ['A.esp', 'B.esp'],
      details: [],
      help: 'Get *it*.',
      diagnostics: [{ plugin: 'A.esp' }, { plugin: 'B.esp' }],
    },
  ]);
  expect(JSON.parse(JSON.stringify(problems))).toEqual(problems);
});

test('help that is for only some of the plugins says which', () => {
  const entries = '{name: A.esp, req: [{name: X.esp, detail: Version 2}]}, {name: B.esp, req: [X.esp]}';
  const [problem] = problemsOf(entries, named('A.esp', 'B.esp'));
  expect(problem.details).toEqual([{ plugins: ['A.esp'], text: 'Version 2' }]);
  expect(problem.help).toBe('install it, or deactivate what needs it');
});

test('one absent file is one cause, as a master or a requirement and in any case', () => {
  const plugins = [{ name: 'A.esp', masters: ['[X] 1.esm'] }, { name: 'B.esp' }];
  expect(problemsOf("{name: B.esp, req: ['[x] 1.ESM']}", plugins)).toMatchObject([
    { code: 'missing-master', text: '\\[X\\] 1.esm is missing', plugins: ['A.esp', 'B.esp'] },
  ]);
});

test("a master that is also required under its mod's name is one cause, told by that name", () => {
  const req = "req: [{name: menu.esp, display: '[Menus](https://example.org)'}]";
  const plugins = ['A.esp', 'B.esp'].map((name) => ({ name, masters: ['Menu.esp'] }));
  expect(problemsOf(`{name: B.esp, ${req}}`, plugins)).toMatchObject([
    {
      code: 'missing-master',
      text: '[Menus](https://example.org) is missing',
      plugins: ['A.esp', 'B.esp'],
      details: [],
      diagnostics: { length: 3 },
    },
  ]);
});

test('the files that the same plugins lack are one problem, unless one has advice of its own', () => {
  const entries = '{name: A.esp, req: [X.esp, Y.esp, {name: Z.esp, detail: Ask for it.}]}';
  const problems = problemsOf(entries, [{ name: 'A.esp', masters: ['M.esm'] }]);
  expect(problems.map(({ text, help, diagnostics }) => [text, help, diagnostics.length])).toEqual([
    ['M.esm, X.esp and Y.esp are missing', 'install them, or deactivate what needs them', 3],
    ['Z.esp is missing', 'Ask for it.', 1],
  ]);
});

test('a missing requirement has advice, by itself and as a problem', () => {
  expect(problemsOf('{name: A.esp, req: [X.esp]}', named('A.esp'))).toMatchObject([
    { help: 'install it, or deactivate what needs it', diagnostics: [{ help: 'install X.esp, or deactivate A.esp' }] },
  ]);
});

test('two plugins that refuse each other are one problem', () => {
  const problems = problemsOf('{name: A.esp, inc: [B.esp]}, {name: B.esp, inc: [a.esp]}', named('B.esp', 'A.esp'));
  expect(problems.map(({ text }) => text)).toEqual(['A.esp and B.esp are incompatible, and both are active']);
});

test('the worst comes first, and of equals the one that affects most', () => {
  const entries = `{name: A.esp, req: [X.esp], msg: [{type: say, content: a}, {type: warn, content: b}]},
    {name: '[BC].*', req: [Y.esp]}`;
  const problems = problemsOf(entries, [...named('A.esp', 'B.esp'), { name: 'C.esp', masters: ['Z.esm'] }]);
  expect(problems.map(({ text }) => text)).toEqual([
    'Z.esm is missing',
    'Y.esp is missing',
    'X.esp is missing',
    'b',
    'a',
  ]);
});

test("a plugin's warning gives way to its error of the same cause, and another plugin's does not", () => {
  const about = (plugin, severity) => ({
    severity,
    code: severity,
    message: '',
    plugin,
    cause: { text: 'X', help: severity },
  });
  const problems = groupDiagnostics([about('A', 'warning'), about('A', 'error'), about('B', 'warning')]);
  expect(codesOf(problems)).toEqual(['error error', 'warning warning']);
  expect(problems[0]).toMatchObject({ plugins: ['A'], help: 'error', details: [], diagnostics: { length: 2 } });
});

test('a diagnostic without a cause stands alone, as text', () => {
  const at = (line) => ({ severity: 'error', code: 'yaml-syntax', message: '*a* <b>', file: 'u.yaml', line });
  expect(groupDiagnostics([at(1), at(2)]).map(({ text }) => text)).toEqual(Array(2).fill('\\*a\\* \\<b\\>'));
});
