import type { Game, Plugin } from '@loadstone/model';
import type { LoadOrder } from '../load/load-order.js';
import { isActive } from './inspection.js';

/** The kind of index that a plugin takes. */
export type Scale = 'full' | 'light' | 'medium';

/** Names alone do not show which .esp files are light. */
const hidesScales = ({ game, namesOnly }: LoadOrder): boolean => namesOnly === true && game?.activeLimits.light !== 0;

/** The files of which a game needs one to load light plugins. It is absent if the game needs no help. */
export function lightEnablers({ lightPluginSupport: support }: Game): string[] | undefined {
  return support && (support === 'none' ? [] : [support.withFile, ...(support.orFiles ?? [])]);
}

function ignoresLightFlag({ game, answer }: LoadOrder): boolean {
  const answers = game && lightEnablers(game)?.map((file) => answer(`file("${file}")`));
  return answers?.every((found) => found.ok && found.value === false) ?? false;
}

/** The scale of each plugin that the game loads. Where it ignores the light flag, it loads no `.esl` file either. */
export function findScales(loadOrder: LoadOrder): Map<Plugin, Scale> {
  const active = hidesScales(loadOrder) ? [] : loadOrder.plugins.filter(isActive);
  if (ignoresLightFlag(loadOrder))
    return new Map(active.filter(({ name }) => !/\.esl$/i.test(name)).map((plugin) => [plugin, 'full']));
  return new Map(active.map((plugin) => [plugin, plugin.light ? 'light' : plugin.medium ? 'medium' : 'full']));
}
