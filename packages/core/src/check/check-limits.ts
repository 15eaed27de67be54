import type { Diagnostic, Plugin } from '@loadstone/model';
import type { LoadOrder } from '../load/load-order.js';

export const scaleOf = ({ light, medium }: Plugin): 'light' | 'medium' | 'full' =>
  light ? 'light' : medium ? 'medium' : 'full';

/** Names alone do not show which .esp files are light. */
export const hidesScales = ({ game, namesOnly }: LoadOrder): boolean =>
  namesOnly === true && game?.activeLimits.light !== 0;

export function checkLimits(loadOrder: LoadOrder): Diagnostic[] {
  const { game, plugins, answer } = loadOrder;
  if (!game || hidesScales(loadOrder)) return [];
  const counts = { full: 0, light: 0, medium: 0 };
  for (const plugin of plugins) if (plugin.active !== false) counts[scaleOf(plugin)]++;

  // Light plugins share the last index that full plugins could use, and medium ones the one before.
  const limits = { ...game.activeLimits };
  limits.full -= counts.medium > 0 ? 2 : Math.min(counts.light, 1);
  if (game.raisedLimit) {
    const extender = answer(`file("${game.raisedLimit.withFile}")`);
    if (extender.ok && extender.value) limits.full = game.raisedLimit.full;
  }
  return (['full', 'light', 'medium'] as const)
    .filter((scale) => counts[scale] > limits[scale])
    .map((scale) => ({
      severity: 'warning',
      code: 'too-many-plugins',
      message: `${counts[scale]} ${scale} plugins are active, and ${game.name} can load ${limits[scale]}`,
      help: 'deactivate some, or merge them',
    }));
}
