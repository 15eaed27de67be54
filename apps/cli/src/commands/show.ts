import {
  createPluginDescriber,
  demoteMasterlistSlips,
  groupDiagnostics,
  resolvePluginName,
  sortLoadOrder,
} from '@loadstone/core';
import { requirePlugins } from '../inputs/load-plugins.js';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { prepareProblems } from '../output/format-problems.js';
import { diagnosticsToJson } from '../output/to-json.js';

export interface ShowOptions {
  readonly lang?: string;
  readonly all?: boolean;
}

export async function show(
  invocation: Invocation,
  given: string,
  { lang, all = false }: ShowOptions,
): Promise<Outcome> {
  const setup = await openInputs(invocation, 'plugins');
  const plugins = requirePlugins(invocation, setup, 'contents');
  const metadata = setup.readMetadata('everything');
  invocation.report(
    demoteMasterlistSlips(metadata.diagnostics, metadata).filter(({ severity }) => severity !== 'info'),
  );
  if (!plugins) return { listsAll: all };
  const { loadOrder, facts, findings } = plugins;
  const resolved = resolvePluginName(given, loadOrder.plugins);
  if (!resolved.ok) invocation.report([resolved.diagnostic]);
  if (!resolved.ok || invocation.hasErrors) return { listsAll: all };

  const describePlugin = createPluginDescriber(metadata, loadOrder, { facts, language: lang ?? setup.language });
  const card = describePlugin(resolved.name, { crc: true, cleaning: true, overlaps: true });
  if (!card) return { listsAll: all };
  const diagnostics = [...findings.filter(({ plugin }) => plugin === card.name), ...card.diagnostics];
  // A cycle elsewhere is no reason to withhold the card.
  const sorted = sortLoadOrder(metadata, loadOrder);
  const sortedOrder = sorted.ok && !card.guessed ? sorted.order : undefined;

  const { formatCard } = await import('../output/format-card.js');
  const formatProblems = await prepareProblems(groupDiagnostics(diagnostics), invocation, {
    listsAll: all,
    about: card.name,
  });
  return {
    listsAll: all,
    json: () => ({
      plugin: { ...card, diagnostics: diagnosticsToJson(diagnostics) },
      sortedPosition: sortedOrder?.indexOf(card.name),
    }),
    text: (style) => {
      const lines = [
        ...formatCard(card, { total: loadOrder.plugins.length, sortedOrder, all, style }),
        ...formatProblems(style),
      ];
      return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
    },
  };
}
