import { groupDiagnostics } from '@loadstone/core';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { countHidden } from '../output/count-hidden.js';
import { prepareProblems } from '../output/format-problems.js';
import { diagnosticsToJson } from '../output/to-json.js';
import { wordRemedies } from '../output/word-remedies.js';

export interface ShowOptions {
  readonly lang?: string;
  readonly all?: boolean;
}

export async function show(
  invocation: Invocation,
  given: string,
  { lang, all = false }: ShowOptions,
): Promise<Outcome> {
  const setup = await openInputs(invocation, 'plugins or metadata');
  const answer = invocation.ask((progress) => setup.describe(given, { ...progress, language: lang }));
  if (!answer.ok) return { listsAll: all };
  if (!answer.card) {
    const { formatMetadataCard } = await import('../output/format-metadata-card.js');
    return { json: () => ({ plugin: answer.metadata }), text: (style) => formatMetadataCard(answer.metadata, style) };
  }
  const { card, total, sortedOrder } = answer;
  const diagnostics = card.diagnostics.map((diagnostic) => wordRemedies(diagnostic, ''));

  const { formatCard } = await import('../output/format-card.js');
  const formatProblems = await prepareProblems(
    groupDiagnostics(diagnostics.filter(({ hidden }) => all || !hidden)),
    invocation,
    {
      listsAll: all,
      about: card.name,
    },
  );
  return {
    listsAll: all,
    json: () => ({
      plugin: { ...card, diagnostics: diagnosticsToJson(diagnostics) },
      sortedPosition: sortedOrder?.indexOf(card.name),
    }),
    remarks: () => (all ? [] : countHidden(diagnostics)),
    text: (style) => {
      const lines = [...formatCard(card, { total, sortedOrder, all, style }), ...formatProblems(style)];
      return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
    },
  };
}
