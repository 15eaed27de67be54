import { undoLoadOrder } from '@loadstone/game';
import { chosenGame } from '../inputs/find-install.js';
import type { Invocation, Outcome } from '../invocation.js';
import { count, plain } from '../output/text.js';
import { backupsFolder } from '../storage/own-folders.js';

export function undo(invocation: Invocation): Outcome {
  const { options, host } = invocation;
  const { gamePath, localPath, mo2Profile } = options;
  const result = undoLoadOrder(backupsFolder(host), { game: chosenGame(options), gamePath, localPath, mo2Profile });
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
