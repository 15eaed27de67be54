import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createPluginListEnvironment, evaluateCondition, parseCondition } from '../index.js';
import { neverHolds } from './never-holds.js';
import { WitnessFinder } from './witness-finder.js';

const find = (condition: string, installed: string[] = []) => new WitnessFinder().find([condition], installed);

test.each([
  'file("A.esp") and not file("a.ESP")',
  'active("A.esp") and not file("A.esp")',
  'checksum("A.esp", 1) and not file("A.esp")',
  'checksum("A.esp", 1) and checksum("A.esp", 2)',
  'version("A.esp", "2.0", >=) and version("A.esp", <, "2")',
  'version("A.esp", "3", >) and not version("A.esp", "2", >)',
  'file("A.esp") and not file("[AB]\\.esp")',
  'active("(A|B)\\.esp") and not file("A.esp") and not active("B.esp")',
  'many("A.*\\.esp") and not file("A.*\\.esp")',
  'many("A\\.esp")',
  'file("SKSE/a.dll") and not file("skse/.*\\.dll")',
  'not ()',
  'file("Inn.esp") and not file("Road|Inn\\.esp")',
  'file("Inn.esp") and not file("Inns?\\.esp")',
])('%s can never hold', (condition) => {
  expect([find(condition).kind, neverHolds(condition)]).toEqual(['impossible', true]);
});

test.each([
  ['file("A.esp") and not active("A.esp")', ['A.esp'], []],
  ['active("South( Lite)? Patch\\.esp") and not file("South Patch.esp")', ['*South Lite Patch.esp'], []],
  ['many_active("Inn.*\\.es[mp]")', ['*Inn.esm', '*InnA.esm'], []],
  ['not is_master("A.esp")', [], []],
  [
    'version("A.esp", "1", >) and version("A.esp", "1.0.1", <)',
    ['*A.esp'],
    ['version("A.esp", "1", >)', 'version("A.esp", "1.0.1", <)'],
  ],
  [
    'file("A.esp") and not is_master("A.esp") and file("../a.dll")',
    ['*A.esp'],
    ['not is_master("A.esp")', 'file("../a.dll")'],
  ],
])('%s has a witness', (condition, names, assumes) => {
  const plugins = names.map((name) => ({ name: name.replace('*', ''), active: name.startsWith('*') }));
  expect(find(condition)).toEqual({ kind: 'possible', plugins, assumes });
});

test('what is installed cannot be absent', () => {
  expect(find('not file("I.*\\.esp")', ['Inn.esp']).kind).toBe('impossible');
  expect(find('not active("I.*\\.esp")', ['Inn.esp'])).toMatchObject({ plugins: [{ name: 'Inn.esp', active: false }] });
});

test('a search that runs out of names or of steps says so', () => {
  expect(find('file("A.*\\.esp") and not file(".*\\.esp")').kind).toBe('undecided');
  const choices = Array.from({ length: 30 }, (_, i) => `(file("A${i}.esp") or file("B${i}.esp"))`);
  expect(find(`${choices.join(' and ')} and active("C.esp") and not file("C.esp")`).kind).toBe('undecided');
});

test('it agrees with trying every install, and its witnesses hold', () => {
  const names = ['A.esp', 'B.esp', 'C.esp'];
  const regexes = ['(A|B)\\.esp', '[BC]\\.esp', '[A-C]\\.esp'];
  const calls = [
    ...[...names, ...regexes].flatMap((name) => [`file("${name}")`, `active("${name}")`]),
    ...regexes.flatMap((name) => [`many("${name}")`, `many_active("${name}")`]),
  ];
  const term = fc.tuple(fc.constantFrom('', 'not '), fc.constantFrom(...calls)).map((parts) => parts.join(''));
  const clause = fc.array(term, { minLength: 1, maxLength: 2 }).map((terms) => `(${terms.join(' or ')})`);
  const installs = Array.from({ length: 27 }, (_, code) =>
    names.flatMap((name, i) => [[], { name, active: false }, { name, active: true }][Math.floor(code / 3 ** i) % 3]),
  );
  fc.assert(
    fc.property(fc.array(clause, { minLength: 1, maxLength: 6 }), (clauses) => {
      const { condition } = parseCondition(clauses.join(' and '));
      const holds = (plugins) => evaluateCondition(condition, createPluginListEnvironment(plugins)).value;
      const verdict = find(clauses.join(' and '));
      expect(verdict.kind).toBe(installs.some(holds) ? 'possible' : 'impossible');
      expect(neverHolds(clauses.join(' and '))).toBe(verdict.kind === 'impossible');
      if (verdict.kind === 'possible') expect([holds(verdict.plugins), verdict.assumes]).toEqual([true, []]);
    }),
    { numRuns: 500 },
  );
});
