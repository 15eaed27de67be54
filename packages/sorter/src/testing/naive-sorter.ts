// A second solver that follows the rules to the letter, one graph search per offer, sharing no code with the first.
const byCodePoint = (a, b) => {
  const [x, y] = [[...a], [...b]].map((text) => text.map((character) => character.codePointAt(0)));
  const at = x.findIndex((code, i) => code !== y[i]);
  return at < 0 ? x.length - y.length : x[at] - (y[at] ?? -1);
};
const byName = (a, b) => byCodePoint(a.name, b.name);
export const tierOf = (plugin) => (plugin.master ? (plugin.blueprint ? 2 : 0) : 1);
export const groupOf = (plugin) => plugin.group ?? 'default';
export const overridesOf = (plugin) => plugin.overrides ?? plugin.records?.length ?? 0;
export const assetsOf = (plugin) => new Set(plugin.assets).size;
export const sharedCount = (a = [], b = []) => new Set(a.filter((item) => b.includes(item))).size;
export const sameName = (a, b) => a.toLowerCase() === b.toLowerCase();

function reaches(edges, from, to) {
  const seen = new Set(edges.get(from));
  for (const node of seen) for (const next of edges.get(node)) seen.add(next);
  return seen.has(to);
}

function groupGraph(groups) {
  const layerOf = (group) => (group.name === 'default' ? 0 : group.definitions[0].layer);
  const list = groups.toSorted((a, b) => layerOf(a) - layerOf(b) || byName(a, b));
  const successorsOf = (name) => {
    const linkLayer = (group) =>
      Math.min(...group.links.filter((link) => link.name === name).map(({ layer }) => layer));
    return groups
      .filter((group) => group.after.includes(name))
      .sort((a, b) => linkLayer(a) - linkLayer(b) || byName(a, b))
      .map((group) => group.name);
  };
  return { list, successors: new Map(list.map(({ name }) => [name, successorsOf(name)])) };
}

function walk(successors, start, onEnter) {
  const entered = new Set();
  const visit = (group, path) => {
    entered.add(group);
    onEnter(group, path);
    for (const next of successors.get(group)) if (!entered.has(next)) visit(next, [...path, group]);
  };
  visit(start, []);
}

function offerGroups({ list, successors }, members, offer) {
  const depth = ({ name }) => {
    let deepest = 0;
    walk(successors, name, (_, path) => {
      deepest = Math.max(deepest, path.length);
    });
    return deepest;
  };
  const roots = list.filter(({ after }) => after.length === 0).sort((a, b) => depth(b) - depth(a));
  const run = (start, withDefault) =>
    walk(successors, start, (target, path) => {
      for (const source of path.filter((name) => withDefault || name !== 'default')) {
        for (const a of members.filter((plugin) => groupOf(plugin) === source)) {
          for (const b of members.filter((plugin) => groupOf(plugin) === target)) offer(a, b);
        }
      }
    });
  for (const { name } of [...roots, ...list.filter(({ after }) => after.length > 0)]) run(name, false);
  run('default', true);
}

function offerOverlaps(members, offer) {
  members.forEach((a, i) => {
    if (overridesOf(a) === 0 && assetsOf(a) === 0) return;
    for (const b of members.slice(i + 1)) {
      const lead =
        (sharedCount(a.records, b.records) && overridesOf(a) - overridesOf(b)) ||
        (sharedCount(a.assets, b.assets) && assetsOf(a) - assetsOf(b));
      if (lead > 0) offer(a, b);
      if (lead < 0) offer(b, a);
    }
  });
}

/** For each plugin, those that must directly follow it in its tier. Nothing if the rules cannot all hold. */
function hardEdges({ plugins, earlyLoaders }, find, namedBy) {
  const edges = new Map(plugins.map((plugin) => [plugin, new Set()]));
  const early = [...new Set(earlyLoaders.map(find).filter(Boolean))];
  if (early.some((plugin) => !plugin.master) && plugins.some((plugin) => tierOf(plugin) === 0)) return undefined;
  for (const plugin of plugins) {
    const masters = plugin.masters.map(find).filter((master) => master && (tierOf(master) < 2 || tierOf(plugin) === 2));
    const earlier = early.slice(0, early.includes(plugin) ? early.indexOf(plugin) : undefined);
    const loaders = earlier.filter((loader) => tierOf(loader) === tierOf(plugin));
    for (const other of [...masters, ...namedBy(plugin), ...loaders]) {
      if (tierOf(other) > tierOf(plugin)) return undefined;
      if (tierOf(other) === tierOf(plugin)) edges.get(other).add(plugin);
    }
  }
  return plugins.some((plugin) => reaches(edges, plugin, plugin)) ? undefined : edges;
}

/**
 * Gives `{ error }`, or the order with `forces(a, b)` on names and the number of dropped group rules. It thaws
 * nothing, so `frozen` must be in an order that the game allows.
 */
export function naiveSort(input) {
  const { plugins, groups } = input;
  const find = (name) => plugins.find((plugin) => sameName(plugin.name, name));
  const graph = groupGraph(groups);
  if (graph.list.some(({ name }) => reaches(graph.successors, name, name))) return { error: 'cycle' };

  const frozen = plugins.filter((plugin) => input.frozen?.some((name) => sameName(name, plugin.name)));
  const namedBy = (plugin, isWanted = () => true) =>
    [...plugin.req, ...plugin.after]
      .filter(isWanted)
      .map(({ name }) => find(name))
      .filter((other) => other && !(frozen.includes(other) && frozen.includes(plugin)));
  const allRules = hardEdges(input, find, namedBy);
  if (!allRules) return { error: 'cycle' };
  const edges = frozen.length > 0 ? hardEdges(input, find, () => []) : allRules;

  const dropped = new Set();
  const offer = (a, b) => !reaches(edges, b, a) && edges.get(a).add(b);
  const offerInTier = (a, b) => tierOf(a) === tierOf(b) && offer(a, b);
  for (let i = 1; i < frozen.length; i++) offerInTier(frozen[i - 1], frozen[i]);
  for (const ofUser of frozen.length > 0 ? [true, false] : []) {
    for (const plugin of plugins.toSorted(byName))
      for (const other of namedBy(plugin, ({ layer }) => layer > 0 === ofUser).sort(byName)) offerInTier(other, plugin);
  }
  const order = [0, 1, 2].flatMap((tier) => {
    const members = plugins.filter((plugin) => tierOf(plugin) === tier);
    offerGroups(graph, members.toSorted(byName), (a, b) => offer(a, b) || dropped.add(`${a.name}/${b.name}`));
    offerOverlaps(members.toSorted(byName), offer);
    const list = [];
    for (const plugin of members) {
      const at = list.findIndex((other) => reaches(edges, plugin, other));
      list.splice(at < 0 ? list.length : at, 0, plugin);
    }
    return list.map(({ name }) => name);
  });
  const forces = (a, b) => tierOf(find(a)) < tierOf(find(b)) || reaches(edges, find(a), find(b));
  return { order, forces, dropped: dropped.size };
}
