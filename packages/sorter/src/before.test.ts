import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeMove, keepOrder, orderGroups, sortPlugins } from './index.js';
import { arbitraryInput } from './testing/arbitrary-input.js';
import { sameName } from './testing/naive-sorter.js';

test('a plugin\'s "before" does what "after" on the other plugin does', () => {
  const check = (input) => {
    const plugins = input.plugins.map((plugin) => ({
      ...plugin,
      after: [],
      before: input.plugins.flatMap(({ name, after }) =>
        after.filter((rule) => sameName(rule.name, plugin.name)).map((rule) => ({ ...rule, name })),
      ),
    }));
    expect(sortPlugins({ ...input, plugins }).order).toEqual(sortPlugins(input).order);
    expect(keepOrder({ ...input, plugins }).order).toEqual(keepOrder(input).order);
  };
  fc.assert(fc.property(arbitraryInput({ tangle: 0.05 }), check), { numRuns: 200, seed: 23 });
});

test('a group may load before another, which must be defined', () => {
  expect(orderGroups([{ name: 'libraries', before: ['default'] }]).order).toEqual(['libraries', 'default']);
  expect(orderGroups([{ name: 'libraries', before: ['defualt'] }]).problems).toMatchObject([
    { kind: 'undefined-group', group: 'defualt', usedBy: { name: 'libraries', before: true }, suggestion: 'default' },
  ]);
});

test('errors in plain input name no masterlist and no command', () => {
  const { diagnostics } = sortPlugins({
    groups: [{ name: 'early', before: ['default', 'maps'], after: ['default'] }],
    plugins: [{ name: 'a', before: ['b'], after: ['b'] }, { name: 'b' }],
  });
  expect(diagnostics.map(({ message }) => message)).toEqual([
    '"early" loads before "maps", which no file defines',
    'groups would have to load in a circle: "default" -> "early" -> "default"',
    'plugins would have to load in a circle: a -> b -> a',
  ]);
  expect(JSON.stringify(diagnostics)).not.toMatch(/masterlist|userlist|loadstone/i);
});

test('a rule with no layer is not said to come from a masterlist', () => {
  const { explain } = sortPlugins({ plugins: [{ name: 'maps' }, { name: 'core', before: ['maps', 'absent'] }] });
  expect(explain.moves().map(describeMove)).toEqual(['before maps (a rule says so)']);
});
