import { type Diagnostic, findGame, type Game } from '@loadstone/model';
import type { LoadOrder } from '../load/load-order.js';
import { findScales } from './scales.js';

function noteRaisedLimit(game: Game, active: number): Diagnostic[] {
  // An install that has the extender is a variant of the game, with the raised limit as its own.
  const unaided = (findGame(game.id) ?? game).activeLimits.full;
  if (!game.raisedLimit || active <= unaided || active > game.raisedLimit.full) return [];
  const extender = game.raisedLimit.withFile.replace(/^.*\/|\.\w+$/g, '');
  return [
    {
      severity: 'warning',
      code: 'needs-extender',
      message: `${active} plugins are active, and ${game.name} can load more than ${unaided} only with ${extender}`,
      help: `never start the game without ${extender}, or deactivate ${active - unaided} of them`,
    },
  ];
}

export function checkLimits(loadOrder: LoadOrder): Diagnostic[] {
  const { game, answer } = loadOrder;
  if (!game) return [];
  const counts = { full: 0, light: 0, medium: 0 };
  for (const scale of findScales(loadOrder).values()) counts[scale]++;

  // Light plugins share the last index that full plugins could use, and medium ones the one before.
  const sharer = counts.medium > 0 ? 'medium' : counts.light > 0 ? 'light' : undefined;
  const limits = { ...game.activeLimits };
  if (sharer) limits.full -= sharer === 'medium' ? 2 : 1;
  const extender = game.raisedLimit && answer(`file("${game.raisedLimit.withFile}")`);
  const isRaised = extender?.ok && extender.value;
  if (game.raisedLimit && isRaised) limits.full = game.raisedLimit.full;

  const excesses = (['full', 'light', 'medium'] as const)
    .filter((scale) => counts[scale] > limits[scale])
    .map((scale): Diagnostic => {
      const beside = scale === 'full' && sharer ? ` beside ${sharer} ones` : '';
      return {
        severity: 'warning',
        code: 'too-many-plugins',
        message: `${counts[scale]} ${scale} plugins are active, and ${game.name} can load ${limits[scale]}${beside}`,
        help: `deactivate ${counts[scale] - limits[scale]} of them, or merge some`,
      };
    });
  return [...excesses, ...(isRaised ? noteRaisedLimit(game, counts.full) : [])];
}
