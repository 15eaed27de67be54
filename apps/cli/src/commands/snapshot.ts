import { writeFileSync } from 'node:fs';
import type { Snapshot } from '@loadstone/core';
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

export async function snapshot(invocation: Invocation, { output }: { readonly output?: string }): Promise<Outcome> {
  const setup = await openInputs(invocation, 'plugins');
  const result = invocation.ask((progress) => setup.snapshot(progress));
  if (!result.ok) return {};
  if (output !== undefined) {
    writeFileSync(output, `${formatSnapshot(result.snapshot).join('\n')}\n`);
    return { isShareable: true, json: () => result.snapshot, remarks: () => [plain(`Wrote ${output}`)] };
  }
  return { isShareable: true, json: () => result.snapshot, text: () => formatSnapshot(result.snapshot) };
}
