import type { Snapshot } from '@loadstone/core';
import { OutputFile } from '@loadstone/setup';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { plain } from '../output/text.js';
import { toJson } from '../output/to-json.js';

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

async function takeSnapshot(invocation: Invocation): Promise<Snapshot | undefined> {
  const setup = await openInputs(invocation, 'plugins');
  const result = invocation.ask((progress) => setup.snapshot(progress));
  return result.ok ? result.snapshot : undefined;
}

export async function snapshot(invocation: Invocation, { output }: { readonly output?: string }): Promise<Outcome> {
  const file = output === undefined ? undefined : new OutputFile(output);
  const taken = await (file?.watch(() => takeSnapshot(invocation)) ?? takeSnapshot(invocation));
  if (!taken) return {};
  if (!file) return { isShareable: true, json: () => taken, text: () => formatSnapshot(taken) };
  file.write(`${formatSnapshot(taken).join('\n')}\n`);
  return { isShareable: true, json: () => taken, remarks: () => [plain(`Wrote ${output}`)] };
}
