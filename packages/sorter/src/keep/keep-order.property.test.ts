import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findMoves, keepOrder, sortPlugins } from '../index.js';
import { arbitraryInput, inOrder } from '../testing/arbitrary-input.js';
import { naiveSort } from '../testing/naive-sorter.js';

const namesOf = ({ plugins }) => plugins.map(({ name }) => name);
const holds = (arbitrary, numRuns, check) => fc.assert(fc.property(arbitrary, check), { numRuns, seed: 11 });

function withEdits(input, added, removed = []) {
  const isRemoved = (rule) => removed.some(({ location }) => location === rule.location);
  const plugins = input.plugins.map((plugin) => ({
    ...plugin,
    after: [
      ...plugin.after.filter((rule) => !isRemoved(rule)),
      ...added
        .filter((rule) => rule.plugin === plugin.name)
        .map(({ after }) => ({ name: after, layer: 2, location: {} })),
    ],
  }));
  return { ...input, plugins };
}

function moved(order, from, to) {
  const rest = order.toSpliced(from % order.length, 1);
  return rest.toSpliced(to % order.length, 0, order[from % order.length]);
}

/** A sorted order with a few plugins moved. */
const tuned = (options) =>
  fc
    .tuple(arbitraryInput(options), fc.array(fc.tuple(fc.nat(999), fc.nat(999)), { maxLength: 6 }))
    .map(([input, moves]) =>
      inOrder(
        input,
        moves.reduce((order, [from, to]) => moved(order, from, to), sortPlugins(input).order),
      ),
    );

/** What no `after` rule of the user's can overrule. */
const fixedPart = (input) => ({
  ...input,
  plugins: input.plugins.map(({ group, records, assets, ...plugin }) => ({
    ...plugin,
    after: plugin.after.filter(({ layer }) => layer === 0),
  })),
});

function keepsWithNeededRules(input) {
  const result = keepOrder(input);
  expect(result.ok).toBe(!naiveSort(fixedPart(input)).error);
  if (!result.ok) return;
  const { order, added, removed, unkept } = result;
  const edited = withEdits(input, added, removed);
  expect(naiveSort(edited).order).toEqual(order);
  expect(naiveSort(inOrder(edited, order)).order).toEqual(order);
  expect(unkept.map(({ name }) => name)).toEqual(findMoves(namesOf(input), order).map(({ name }) => name));
  for (const { chain } of unkept) expect(chain).not.toEqual([]);
  for (const { earlier, later, layer } of removed) {
    expect(layer).toBeGreaterThan(0);
    expect(order.indexOf(earlier)).toBeGreaterThanOrEqual(order.indexOf(later));
  }
  for (const rule of added) {
    const others = added.filter((other) => other !== rule);
    const sort = input.plugins.length > 30 ? sortPlugins : naiveSort;
    expect(sort(withEdits(input, others, removed)).order).not.toEqual(order);
  }
  expect(keepOrder(edited)).toMatchObject({ order, added: [], removed: [] });
}

test.each([
  ['a sorted order with a few plugins moved', tuned({ maxPlugins: 20 }), 150],
  ['an order that was never sorted', arbitraryInput({ maxPlugins: 20 }), 150],
  ['an order whose rules may form cycles', arbitraryInput({ tangle: 0.08 }), 200],
  ['an order whose rows span several words', arbitraryInput({ minPlugins: 70, maxPlugins: 100 }), 6],
])('%s is kept, each added rule is needed, and a second run changes nothing', (_, arbitrary, runs) => {
  holds(arbitrary, runs, keepsWithNeededRules);
});

test('without rules of the user, no order that could be kept is fewer moves away', () => {
  holds(arbitraryInput({ maxPlugins: 11 }), 200, (given) => {
    const { plugins } = fixedPart(given);
    const input = { ...given, plugins: given.plugins.map((plugin, i) => ({ ...plugin, after: plugins[i].after })) };
    const names = namesOf(input);
    const { forces } = naiveSort(fixedPart(input));
    const mostStaying = ([first, ...rest]) =>
      first === undefined
        ? 0
        : Math.max(mostStaying(rest), 1 + mostStaying(rest.filter((other) => !forces(other, first))));
    expect(keepOrder(input).unkept).toHaveLength(names.length - mostStaying(names));
  });
});

test('a dragged plugin goes as near as it may, and nothing else moves', () => {
  holds(fc.tuple(arbitraryInput({ maxPlugins: 20 }), fc.nat(999), fc.nat(999)), 400, ([input, from, to]) => {
    const sorted = sortPlugins(input).order;
    const dragged = sorted[from % sorted.length];
    const wanted = moved(sorted, from, to);
    const { order, added, removed, unkept } = keepOrder(input, { order: wanted, dragged });
    const others = (names) => names.filter((name) => name !== dragged);
    expect(others(order)).toEqual(others(sorted));
    expect(naiveSort(inOrder(withEdits(input, added, removed), order)).order).toEqual(order);

    const step = Math.sign(wanted.indexOf(dragged) - order.indexOf(dragged));
    expect(unkept.map(({ name }) => name)).toEqual(step === 0 ? [] : [dragged]);
    if (step === 0) return;
    const obstacle = order[order.indexOf(dragged) + step];
    const { chain } = unkept[0];
    expect([chain[0].earlier, chain.at(-1).later]).toEqual(step > 0 ? [dragged, obstacle] : [obstacle, dragged]);
    expect(naiveSort(fixedPart(input)).forces(chain[0].earlier, chain.at(-1).later)).toBe(true);
  });
});
