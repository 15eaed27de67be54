// Orders the mods of a farming game with the sorter alone. Nothing here knows of LOOT or of plugin files.
// To run it, put it in a project that depends on @loadstone/sorter.
import { describeMove, sortPlugins } from '@loadstone/sorter';

// What the mods' manifests say, in the order that the player has them now.
const mods = [
  { id: 'winter-crops', category: 'content', needs: ['crop-api'] },
  { id: 'big-minimap', category: 'interface' },
  { id: 'crop-api', category: 'libraries' },
  { id: 'greenhouse' },
  { id: 'rebalance', category: 'content', loadBefore: ['winter-crops'] },
];

const groups = [
  { name: 'libraries', before: ['default'] },
  { name: 'content', after: ['default'] },
  { name: 'interface', after: ['content'] },
];

const toPlugin = ({ id, category, needs, loadBefore }) => ({ name: id, group: category, req: needs, before: loadBefore });

const result = sortPlugins({ groups, plugins: mods.map(toPlugin) });
console.log(result.order.join(', '));
// => crop-api, greenhouse, rebalance, winter-crops, big-minimap

for (const move of result.explain.moves()) console.log(`${move.name}: ${describeMove(move)}`);
// => winter-crops: after rebalance (a rule says so)
// => big-minimap: after rebalance (group "content" loads before group "interface")

// Rules that contradict each other give diagnostics, not an exception.
const broken = sortPlugins({ groups, plugins: [...mods, { id: 'loop', needs: ['winter-crops'], loadBefore: ['rebalance'] }].map(toPlugin) });
for (const { message, help } of broken.diagnostics) console.log(`${message}; ${help}`);
// => plugins would have to load in a circle: winter-crops -> loop -> rebalance -> winter-crops; remove or reverse one of these rules
