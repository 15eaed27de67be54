import { openBackups } from '@loadstone/setup';
import { setupOptionsOf } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { count, plain } from '../output/text.js';

export function undo(invocation: Invocation): Outcome {
  const result = openBackups(setupOptionsOf(invocation)).undo();
  invocation.report(result.diagnostics);
  if (!result.ok) return {};

  const { backup, created, game, files, timeCount } = result;
  return {
    showsFiles: true,
    json: () => ({ backup, created, game, gamePath: result.gamePath, restored: files, restoredTimes: timeCount }),
    text: () =>
      [
        `Restored the load order that ${result.gamePath} had before ${created}:`,
        ...files.map((file) => `  ${file}`),
        ...(timeCount > 0 ? [`  the times of ${count(timeCount, 'plugin')}`] : []),
      ].map(plain),
  };
}
