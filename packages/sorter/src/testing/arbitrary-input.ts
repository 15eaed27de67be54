import fc from 'fast-check';

const GROUP_NAMES = ['default', 'Early', 'late', 'Zed', '10', '2', 'élan', '😀', '\uFF21', 'fixes'];
const pluginName = (i) => `${'aB_Zé'[i % 5]}${(i * 7) % 101}.esp`;

/** Builds an input from a stream of random numbers. With `tangle` above 0, that share of rules may point backwards. */
function buildInput(random, size, tangle) {
  const chance = (share) => random() < share;
  const below = (bound) => Math.floor(random() * bound);
  const shuffle = (items) =>
    items
      .map((item) => [random(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  const some = (items, most) =>
    items.length ? Array.from({ length: below(most + 1) }, () => items[below(items.length)]) : [];
  let line = 0;
  const origin = (layer = below(3)) => ({ layer, location: { file: `layer${layer}.yaml`, line: ++line, column: 1 } });

  const names = shuffle(GROUP_NAMES.slice(0, 1 + below(GROUP_NAMES.length)));
  const groups = names.map((name, i) => {
    const layer = below(3);
    const links = some(chance(tangle) ? names : names.slice(0, i), 3)
      .map((after) => ({ name: after, ...origin(layer + below(3 - layer)) }))
      .sort((a, b) => a.layer - b.layer);
    return { name, after: [...new Set(links.map((link) => link.name))], definitions: [origin(layer)], links };
  });

  const all = shuffle(Array.from({ length: size }, (_, i) => pluginName(i)));
  const masters = below(size / 2);
  const blueprints = chance(0.3) ? below(3) : 0;
  const plugins = all.map((name, i) => {
    const earlier = (most) =>
      some(chance(tangle) ? all : all.slice(0, i), most).map((other) => (chance(0.2) ? other.toUpperCase() : other));
    const rules = (most) => (chance(0.4) ? earlier(most) : []).map((other) => ({ name: other, ...origin() }));
    const items = (most) => Array.from({ length: below(most) }, () => (chance(0.3) ? 2 ** 40 : below(size * 2)));
    return {
      name,
      master: i < masters || i >= size - blueprints,
      blueprint: i >= size - blueprints,
      masters: chance(0.4) ? [...earlier(2), 'Absent.esm'] : [],
      req: rules(1),
      after: rules(2),
      ...(chance(0.7) && { group: names[below(names.length)], groupOrigin: origin() }),
      records: items(6),
      assets: items(3),
      ...(chance(0.5) && { overrides: below(5) }),
    };
  });
  return {
    groups: shuffle(groups),
    plugins: shuffle(plugins),
    earlyLoaders: all.slice(0, Math.min(masters + Number(chance(tangle)), below(4))),
  };
}

export function arbitraryInput({ maxPlugins = 14, minPlugins = 2, tangle = 0 } = {}) {
  return fc.tuple(fc.noBias(fc.integer()), fc.integer({ min: minPlugins, max: maxPlugins })).map(([seed, size]) => {
    let state = seed;
    const random = () => {
      state = (Math.imul(state, 1664525) + 1013904223) | 0;
      return (state >>> 8) / 2 ** 24;
    };
    return buildInput(random, size, tangle);
  });
}

export const inOrder = (input, order) => ({
  ...input,
  plugins: order.map((name) => input.plugins.find((plugin) => plugin.name === name)),
});
