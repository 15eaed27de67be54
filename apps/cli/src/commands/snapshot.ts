import { createSnapshot, type Snapshot } from '@loadstone/core';
import { Failure } from '../failure.js';
import { loadMetadata } from '../inputs/load-metadata.js';
import { requirePlugins } from '../inputs/load-plugins.js';
import { locate } from '../inputs/locate.js';
import type { Invocation, Outcome } from '../invocation.js';
import { toJson } from '../output/print-outcome.js';

/** One plugin or answer a line, so that two snapshots compare well. */
function formatSnapshot({ plugins, conditions = {}, ...facts }: Snapshot): string[] {
  const members = (object: object): string[] =>
    Object.entries(object).map(([key, value]) => `${toJson(key)}: ${toJson(value)}`);
  const items = (lines: readonly string[]): string[] =>
    lines.map((line, i) => `    ${line}${i < lines.length - 1 ? ',' : ''}`);
  return [
    '{',
    ...members(facts).map((line) => `  ${line},`),
    '  "conditions": {',
    ...items(members(conditions)),
    '  },',
    '  "plugins": [',
    ...items(plugins.map(toJson)),
    '  ]',
    '}',
  ];
}

export async function snapshot(invocation: Invocation): Promise<Outcome> {
  const locations = await locate(invocation);
  const loadOrder = requirePlugins(invocation, locations, 'contents')?.loadOrder;
  if (loadOrder?.namesOnly)
    throw new Failure(
      'usage',
      'a list of names holds too little for a snapshot',
      'take it from the install, with --game',
    );
  const metadata = loadMetadata(invocation, locations, 'everything');
  if (!loadOrder || invocation.hasErrors) return {};

  const result = createSnapshot(metadata, loadOrder);
  invocation.report(result.diagnostics);
  return { isShareable: true, json: () => result.snapshot, text: () => formatSnapshot(result.snapshot) };
}
