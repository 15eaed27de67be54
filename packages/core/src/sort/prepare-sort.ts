import type { OrderingRule } from '@loadstone/merge';
import { type Diagnostic, foldName } from '@loadstone/model';
import type { SortInput } from '@loadstone/sorter';
import type { Metadata } from '../load/load-metadata.js';
import type { LoadOrder } from '../load/load-order.js';
import type { ConditionLog } from './condition-log.js';
import { doubtGame } from './doubt-game.js';
import { findAccentSlips } from './find-accent-slips.js';
import { isIdle } from './idle-plugins.js';
import { ignoring } from './ignoring.js';
import { pinPrimaryPlugins } from './pin-primary-plugins.js';
import { settleGuesses } from './settle-guesses.js';

/** Gives each plugin its group and the rules whose conditions hold. */
export function prepareSort(
  metadata: Metadata,
  loadOrder: LoadOrder,
  conditions: ConditionLog,
): { input: SortInput; diagnostics: Diagnostic[] } {
  const { merged } = metadata;
  // A snapshot may give OpenMW's plugins the flags that Morrowind would read in them.
  const hasTiers = loadOrder.game?.masterRule !== 'never';
  const sorted = loadOrder.plugins.filter((plugin) => !isIdle(loadOrder, plugin));
  const installed = new Set(sorted.map(({ name }) => foldName(name)));
  const applies = ({ name, condition, constraint, location }: OrderingRule): boolean =>
    installed.has(foldName(name)) && conditions.holds([condition, constraint], location) === true;
  const isIgnored = ignoring(loadOrder.curation?.ignore);

  // Field by field, since spreading thousands of plugins takes V8 longer than looking up their metadata.
  const plugins = sorted.map(({ name, master, blueprint, masters, overrides, records, assets, assetCount }) => {
    const ordering = merged.orderingOf(name);
    const { group, groupOrigin } = ordering;
    const after = ordering.after.filter((rule) => !isIgnored(name, rule) && applies(rule));
    const req = ordering.req.filter((rule) => !isIgnored(name, rule) && applies(rule));
    return {
      name,
      master: hasTiers && master,
      blueprint,
      masters,
      overrides,
      records,
      assets,
      assetCount,
      group,
      groupOrigin,
      after,
      req,
    };
  });
  const { earlyLoaders, namesOnly } = loadOrder;
  const pinned = pinPrimaryPlugins(
    { plugins, groups: merged.groups, earlyLoaders, frozen: loadOrder.curation?.frozen },
    loadOrder,
  );
  const settled = namesOnly ? settleGuesses(pinned.input) : { input: pinned.input, diagnostics: [] };
  return {
    input: settled.input,
    diagnostics: [
      ...doubtGame(metadata, loadOrder, plugins),
      ...findAccentSlips(metadata, loadOrder.plugins),
      ...pinned.diagnostics,
      ...settled.diagnostics,
    ],
  };
}
