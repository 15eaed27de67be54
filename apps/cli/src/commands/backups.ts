import type { BackupSummary, PruneOptions, UndoneLoadOrder } from '@loadstone/game';
import { openBackups } from '@loadstone/setup';
import { setupOptionsOf } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import type { Style } from '../output/style.js';
import { count, plain } from '../output/text.js';

/** On the player's own clock. */
function formatTime(iso: string): string {
  const time = new Date(iso);
  if (Number.isNaN(time.getTime())) return iso;
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16).replace('T', ' ');
}

function formatBackups(backups: readonly BackupSummary[], style: Style): string[] {
  const width = String(backups[0]?.number).length;
  return backups.map(({ number, created, game, gamePath, mo2Profile, undone, restoreOf }) => {
    const notes = [restoreOf !== undefined && `before restoring ${restoreOf}`, undone && 'undone'].filter(Boolean);
    const what = plain(`${formatTime(created)}  ${game}  ${mo2Profile ?? gamePath}`);
    return `${style.bold(String(number).padStart(width))}  ${what}${notes.length > 0 ? style.dim(`  (${notes.join(', ')})`) : ''}`;
  });
}

function reportRestored(invocation: Invocation, result: UndoneLoadOrder): Outcome {
  invocation.report(result.diagnostics);
  if (!result.ok) return {};
  const { backup, created, game, gamePath, files, timeCount } = result;
  return {
    json: () => ({ backup, created, game, gamePath, restored: files, restoredTimes: timeCount }),
    text: () =>
      [
        `Restored the load order that ${gamePath} had before ${formatTime(created)}:`,
        ...files.map((file) => `  ${file}`),
        ...(timeCount > 0 ? [`  the times of ${count(timeCount, 'plugin')}`] : []),
      ].map(plain),
  };
}

export function undo(invocation: Invocation): Outcome {
  return reportRestored(invocation, openBackups(setupOptionsOf(invocation)).undo());
}

export function restoreBackup(invocation: Invocation, number: number): Outcome {
  const result = openBackups(setupOptionsOf(invocation)).restore(number);
  const outcome = reportRestored(invocation, result);
  if (!result.ok) return outcome;
  const { replaced } = result;
  return {
    json: () => ({ ...outcome.json?.(), replaced }),
    text: replaced ? outcome.text : () => ['The game already has that order, so nothing was written.'],
    remarks: () => (replaced ? ['To take this back, run: loadstone undo'] : []),
  };
}

export function listBackups(invocation: Invocation): Outcome {
  const { backups, diagnostics } = openBackups(setupOptionsOf(invocation)).list();
  invocation.report(diagnostics);
  return {
    json: () => ({ backups }),
    text: (style) => formatBackups(backups, style),
    remarks: () => [
      backups.length > 0
        ? 'Each holds the order from before that time. To go back to one, run: loadstone backups restore NUMBER'
        : 'There are no backups. One is made each time an order is applied.',
    ],
  };
}

export function pruneBackups(invocation: Invocation, options: PruneOptions): Outcome {
  const { removed, kept, diagnostics } = openBackups(setupOptionsOf(invocation)).prune(options);
  invocation.report(diagnostics);
  const amount = count(removed.length, 'backup');
  return {
    json: () => ({ removed, kept }),
    text: (style) => formatBackups(removed, style),
    remarks: () => [
      options.dryRun ? `Would remove ${amount}, and keep ${kept}.` : `Removed ${amount}, and kept ${kept}.`,
    ],
  };
}
