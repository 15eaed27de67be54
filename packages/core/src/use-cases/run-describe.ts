import { type Diagnostic, foldName, hasErrors, isPluginName, unghost } from '@loadstone/model';
import { demoteMasterlistSlips } from '../check/demote-masterlist-slips.js';
import { documentsOf, type Metadata } from '../load/load-metadata.js';
import { describeMetadata, type MetadataCard } from '../show/describe-metadata.js';
import { createPluginDescriber } from '../show/describe-plugin.js';
import type { PluginCard } from '../show/plugin-card.js';
import { type NameResolution, resolvePluginName } from '../show/resolve-plugin-name.js';
import { sortLoadOrder } from '../sort/sort-load-order.js';
import type { Situation, Unanswered } from './situation.js';
import { markHidden } from './with-curation.js';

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

/** What the files say of a plugin, where there are no plugins. */
export interface MetadataAnswer {
  readonly ok: true;
  readonly card?: undefined;
  readonly metadata: MetadataCard;
  readonly diagnostics: readonly Diagnostic[];
}

/** Any whole name will do, since a regex may match it. A part must be part of one entry's name. */
function resolveEntryName(given: string, metadata: Metadata): NameResolution {
  if (isPluginName(unghost(given))) return { ok: true, name: given };
  const entries = documentsOf(metadata).flatMap(({ plugins }) => plugins.filter(({ name }) => isPluginName(name)));
  const resolved = resolvePluginName(given, [
    ...new Map(entries.map((entry) => [foldName(entry.name), entry])).values(),
  ]);
  if (resolved.ok || resolved.candidates.length > 0) return resolved;
  const help = resolved.diagnostic.help ?? "give the plugin's whole name, with its extension";
  return { ...resolved, diagnostic: { ...resolved.diagnostic, message: `no entry's name holds "${given}"`, help } };
}

/** Makes whole cards, with positions in `order` if that is given. */
export function cardMaker(situation: Situation, order?: readonly string[]): (name: string) => PluginCard | undefined {
  const { metadata, loadOrder, facts, language } = situation;
  const describe = loadOrder && createPluginDescriber(metadata, loadOrder, { facts, language, order });
  const read = [...(loadOrder?.faults ?? []), ...(loadOrder?.findings ?? [])];
  return (name) => {
    const card = describe?.(name, { crc: true, cleaning: true, overlaps: true });
    return (
      card && {
        ...card,
        diagnostics: markHidden([...read.filter(({ plugin }) => plugin === card.name), ...card.diagnostics], situation),
      }
    );
  };
}

/** Describes the plugin that a name, or a part of one, means. */
export function runDescribe(situation: Situation, given: string): DescribeAnswer | MetadataAnswer | Unanswered {
  const { metadata, loadOrder } = situation;
  const resolved = loadOrder ? resolvePluginName(given, loadOrder.plugins) : resolveEntryName(given, metadata);
  const diagnostics = [
    ...(situation.diagnostics ?? []),
    ...demoteMasterlistSlips(metadata.diagnostics, metadata).filter(({ severity }) => severity !== 'info'),
    ...(resolved.ok ? [] : [resolved.diagnostic]),
  ];
  if (!resolved.ok || hasErrors(diagnostics)) return { ok: false, diagnostics };
  if (!loadOrder)
    return { ok: true, metadata: describeMetadata(metadata, resolved.name, situation.language), diagnostics };
  const card = cardMaker(situation)(resolved.name);
  if (!card) return { ok: false, diagnostics };
  // A cycle elsewhere is no reason to withhold the card.
  const sorted = card.guessed ? undefined : sortLoadOrder(metadata, loadOrder);
  const sortedOrder = sorted?.ok ? sorted.order : undefined;
  return { ok: true, card, total: loadOrder.plugins.length, sortedOrder, diagnostics };
}
