import { type Diagnostic, hasErrors } from '@loadstone/model';
import { demoteMasterlistSlips } from '../check/demote-masterlist-slips.js';
import { createPluginDescriber } from '../show/describe-plugin.js';
import type { PluginCard } from '../show/plugin-card.js';
import { resolvePluginName } from '../show/resolve-plugin-name.js';
import { sortLoadOrder } from '../sort/sort-load-order.js';
import type { Situation, Unanswered } from './situation.js';

/** All that is known of one plugin. */
export interface DescribeAnswer {
  readonly ok: true;
  /** Its own problems are in `card.diagnostics`. */
  readonly card: PluginCard;
  /** How many plugins there are. */
  readonly total: number;
  /** Absent if the plugins do not sort, or are only names. */
  readonly sortedOrder?: readonly string[];
  /** Those of the inputs. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Makes whole cards, with positions in `order` if that is given. */
export function cardMaker(situation: Situation, order?: readonly string[]): (name: string) => PluginCard | undefined {
  const { metadata, loadOrder, facts, language } = situation;
  const describe = loadOrder && createPluginDescriber(metadata, loadOrder, { facts, language, order });
  const read = [...(loadOrder?.faults ?? []), ...(loadOrder?.findings ?? [])];
  return (name) => {
    const card = describe?.(name, { crc: true, cleaning: true, overlaps: true });
    return (
      card && { ...card, diagnostics: [...read.filter(({ plugin }) => plugin === card.name), ...card.diagnostics] }
    );
  };
}

/** Describes the plugin that a name, or a part of one, means. */
export function runDescribe(situation: Situation, given: string): DescribeAnswer | Unanswered {
  const { metadata, loadOrder } = situation;
  const resolved = loadOrder && resolvePluginName(given, loadOrder.plugins);
  const diagnostics = [
    ...(situation.diagnostics ?? []),
    ...demoteMasterlistSlips(metadata.diagnostics, metadata).filter(({ severity }) => severity !== 'info'),
    ...(resolved?.ok === false ? [resolved.diagnostic] : []),
  ];
  const card = resolved?.ok && !hasErrors(diagnostics) && cardMaker(situation)(resolved.name);
  if (!loadOrder || !card) return { ok: false, diagnostics };
  // A cycle elsewhere is no reason to withhold the card.
  const sorted = card.guessed ? undefined : sortLoadOrder(metadata, loadOrder);
  const sortedOrder = sorted?.ok ? sorted.order : undefined;
  return { ok: true, card, total: loadOrder.plugins.length, sortedOrder, diagnostics };
}
