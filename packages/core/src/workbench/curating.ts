import {
  type Comparison,
  compareOrders,
  findWinners,
  type NamedOrder,
  namedOrderOf,
  type Winners,
} from '../curating/index.js';
import { pluginsInOrder } from '../show/game-indexes.js';
import { type CurationEdit, type CurationPlan, planCuration } from '../use-cases/index.js';
import { refreeze } from '../use-cases/plan-arranging.js';
import type { Draft } from './edit.js';
import type { Sorting } from './sort-draft.js';

/** What an editor asks about an order that someone arranged. */
export interface Curating {
  /**
   * Plans a change to `loadstone.yaml`. Freezing takes the game's order, or the one on show if the user has arranged
   * or adopted it. That order is then given as `arranged`.
   */
  curate(draft: Draft, edit: CurationEdit): CurationPlan & { readonly arranged?: readonly string[] };
  /** The text that `loadstone.yaml` must have once the draft's order is applied, after these plugins were moved in it. */
  refreeze(draft: Draft, moved: readonly string[]): string | undefined;
  /** What the sorted order would change in the game. Absent without an order, or from names alone. */
  winners(draft: Draft): Winners | undefined;
  /** What has changed from another order to the game's. */
  compareOrder(draft: Draft, order: NamedOrder): Comparison | undefined;
}

/** Who would gain what from whom, if the game took the sorted order. */
export function winnersOf({ situation: { loadOrder }, sorted, moves }: Sorting): Winners | undefined {
  if (!loadOrder || !sorted || loadOrder.namesOnly) return undefined;
  const { plugins, game } = loadOrder;
  return findWinners(plugins, [plugins, sorted.order.map((name) => ({ name }))], moves, game);
}

/** `winners` is shared with the rows, which mark the moves that change one. */
export function createCurating(open: (draft: Draft) => Sorting, winners: typeof winnersOf): Curating {
  return {
    curate(draft, edit): ReturnType<Curating['curate']> {
      const { situation, sorted, isRearranged } = open(draft);
      const { loadOrder } = situation;
      const arranged = edit.kind === 'freeze' && isRearranged ? (sorted?.order ?? draft.arranged) : undefined;
      if (!arranged || !loadOrder) return planCuration(edit, situation);
      // Every plugin has a place in an order that the user has looked at and chosen.
      const shown = { ...loadOrder, plugins: pluginsInOrder(loadOrder, arranged), unplacedPlugins: [] };
      return { ...planCuration(edit, { ...situation, loadOrder: shown }), arranged };
    },

    refreeze(draft, moved): string | undefined {
      const { situation, sorted } = open(draft);
      const refrozen = sorted && refreeze(situation, moved, sorted.order);
      return (refrozen?.ok ? refrozen.text : undefined) ?? situation.curationFile?.text;
    },

    winners: (draft) => winners(open(draft)),

    compareOrder(draft, order): Comparison | undefined {
      const { loadOrder } = open(draft).situation;
      return loadOrder && compareOrders(order, namedOrderOf('the current order', loadOrder), loadOrder);
    },
  };
}
