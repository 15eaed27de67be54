import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findMoves, isFrozenLink, keepOrderAroundFrozen, sortPlugins } from './index.js';
import { arbitraryInput, inOrder } from './testing/arbitrary-input.js';
import { naiveSort, sameName } from './testing/naive-sorter.js';

const namesOf = ({ plugins }) => plugins.map(({ name }) => name);
const holds = (arbitrary, numRuns, check) => fc.assert(fc.property(arbitrary, check), { numRuns, seed: 20 });
const gameRulesOf = (input) => ({
  groups: [{ name: 'default', after: [], links: [] }],
  earlyLoaders: input.earlyLoaders,
  plugins: input.plugins.map(({ group, records, assets, ...plugin }) => ({ ...plugin, req: [], after: [] })),
});

/** Half are in an order that the game allows, as a published list is, and the others in any order. */
const withFrozen = (options) =>
  fc
    .tuple(arbitraryInput(options), fc.boolean(), fc.array(fc.nat(3), { minLength: 7, maxLength: 7 }))
    .map(([given, isPlayable, picks]) => {
      const playable = isPlayable && sortPlugins(gameRulesOf(given)).order;
      const input = playable ? inOrder(given, playable) : given;
      const frozen = namesOf(input).filter((_, i) => picks[i % 7] > 0);
      return { ...input, frozen: [...frozen.map((name) => name.toUpperCase()).reverse(), 'Absent.esp'] };
    });

/** The size of the largest subset in which no two names clash, found by trying them all. */
const largest = ([first, ...rest], clash) =>
  first === undefined
    ? 0
    : Math.max(
        largest(rest, clash),
        1 +
          largest(
            rest.filter((other) => !clash(first, other)),
            clash,
          ),
      );

test.each([
  ['small orders', { maxPlugins: 20 }, 600],
  ['orders whose rows span several words', { minPlugins: 70, maxPlugins: 100 }, 10],
])('with frozen plugins the sorter agrees with a naive solver, on %s', (_, options, runs) => {
  holds(withFrozen(options), runs, (input) => {
    const result = sortPlugins(input);
    const naive = naiveSort({ ...input, frozen: result.freezing?.frozen });
    expect([result.order, result.droppedGroupRules]).toEqual([naive.order, naive.dropped]);
  });
});

test('a loop stops the sort unless one of its rules is between two frozen plugins', () => {
  const verdicts = new Set();
  holds(withFrozen({ tangle: 0.15 }), 500, (input) => {
    const game = sortPlugins({ ...gameRulesOf(input), frozen: input.frozen });
    if (!game.ok) return void expect(sortPlugins(input).ok).toBe(false);
    const naive = naiveSort({ ...input, frozen: game.freezing?.frozen });
    expect(sortPlugins(input).order).toEqual(naive.order);
    verdicts.add(`${naiveSort({ ...input, frozen: [] }).error} then ${naive.error}`);
  });
  expect([...verdicts].sort()).toEqual(['cycle then cycle', 'cycle then undefined', 'undefined then undefined']);
});

test('as few plugins thaw as the game allows, each for a plugin that it has to pass', () => {
  holds(withFrozen({ maxPlugins: 12 }), 300, (input) => {
    const wanted = namesOf(input).filter((name) => input.frozen.some((other) => sameName(name, other)));
    const { forces } = naiveSort(gameRulesOf(input));
    const { frozen = [], thawed = [] } = sortPlugins(input).freezing ?? {};
    expect(frozen).toHaveLength(largest(wanted, (above, below) => forces(below, above)));
    expect([...frozen, ...thawed.map(({ name }) => name)].sort()).toEqual(wanted.sort());
    for (const { name, side, passes } of thawed)
      expect(side === 'before' ? forces(name, passes) : forces(passes, name)).toBe(true);
  });
});

test.each([false, true])(
  'frozen plugins keep their order, and a second sort moves nothing (fewest moves: %s)',
  (fewestMoves) => {
    holds(withFrozen({ maxPlugins: 50 }), 200, (input) => {
      const { order, freezing: { frozen = [] } = {}, explain } = sortPlugins({ ...input, fewestMoves });
      const isFrozen = (name) => frozen.includes(name);
      expect(order.filter(isFrozen)).toEqual(namesOf(input).filter(isFrozen));
      const moved = explain.moves().map(({ name }) => name);
      expect(moved.filter(isFrozen)).toEqual([]);
      expect(findMoves(namesOf(input), order, frozen).map(({ name }) => name)).toEqual(moved);
      const stays = (name) => !moved.includes(name);
      expect(order.filter(stays)).toEqual(namesOf(input).filter(stays));
      expect(sortPlugins(inOrder(input, order)).order).toEqual(order);
    });
  },
);

test('with nothing frozen, or one plugin, the order is that of a plain sort', () => {
  holds(arbitraryInput({ maxPlugins: 30 }), 150, (input) => {
    const { order } = naiveSort(input);
    for (const frozen of [[], ['Absent.esp'], [order[1]]])
      expect(sortPlugins({ ...input, frozen }).order).toEqual(order);
  });
});

test('fewest moves is the optimum among the orders that leave the frozen plugins where they are', () => {
  holds(withFrozen({ maxPlugins: 13 }), 300, (input) => {
    const { explain, freezing: { frozen = [] } = {} } = sortPlugins({ ...input, fewestMoves: true });
    const names = namesOf(input);
    const { forces } = naiveSort({ ...input, frozen });
    const clash = (a, b) => (names.indexOf(a) < names.indexOf(b) ? forces(b, a) : forces(a, b));
    const free = names.filter((name) => !frozen.includes(name) && !frozen.some((other) => clash(name, other)));
    expect(explain.moves()).toHaveLength(names.length - frozen.length - largest(free, clash));
  });
});

test('every forced pair has a chain, in which freezing joins only frozen plugins, and every broken rule is told', () => {
  holds(withFrozen({ maxPlugins: 14 }), 200, (input) => {
    const { order, explain, freezing: { frozen = [], brokenRules = [] } = {} } = sortPlugins(input);
    const { forces } = naiveSort({ ...input, frozen });
    const broken = [];
    for (const [i, earlier] of order.entries()) {
      const { req, after } = input.plugins.find(({ name }) => name === earlier);
      for (const later of order.slice(i + 1)) {
        const { chain } = explain.pair(earlier, later);
        const stops = [earlier, ...chain.map((link) => link.later)];
        expect(stops.at(-1) === later).toBe(forces(earlier, later));
        expect(chain.map((link) => link.earlier)).toEqual(stops.slice(0, -1));
        for (const link of chain.filter(isFrozenLink))
          expect(frozen).toEqual(expect.arrayContaining([link.earlier, link.later]));
        if (frozen.includes(earlier) && frozen.includes(later)) expect(chain).toHaveLength(1);
        if ([...req, ...after].some(({ name }) => sameName(name, later))) broken.push(`${earlier} after ${later}`);
      }
    }
    expect(brokenRules.map(({ earlier, later }) => `${later} after ${earlier}`).sort()).toEqual(broken.sort());
  });
});

test('a plugin dragged among frozen ones stays there, with no rule between two of them added or removed', () => {
  let rules = 0;
  holds(fc.tuple(withFrozen({ maxPlugins: 16 }), fc.nat(999), fc.nat(999)), 600, ([given, from, to]) => {
    const sorted = sortPlugins(given).order;
    const input = inOrder(given, sorted);
    const dragged = sorted[from % sorted.length];
    const others = (names) => names.filter((name) => name !== dragged);
    const wanted = others(sorted).toSpliced(to % sorted.length, 0, dragged);
    const { order, added, removed, unkept } = keepOrderAroundFrozen(input, { order: wanted, dragged });
    if (unkept.length === 0) expect(order).toEqual(wanted);
    const isFrozen = (name) => input.frozen.some((other) => sameName(name, other));
    const pairs = [
      ...added.map(({ plugin, after }) => [plugin, after]),
      ...removed.map((link) => [link.later, link.earlier]),
    ];
    expect(pairs.filter((pair) => pair.every(isFrozen))).toEqual([]);
    rules += pairs.length;
    const plugins = input.plugins.map((plugin) => ({
      ...plugin,
      after: [
        ...plugin.after.filter((rule) => !removed.some(({ location }) => location === rule.location)),
        ...added.filter((rule) => rule.plugin === plugin.name).map(({ after }) => ({ name: after, layer: 2 })),
      ],
    }));
    expect(naiveSort(inOrder({ ...input, plugins }, order)).order).toEqual(order);
  });
  expect(rules).toBeGreaterThan(50);
});
