import type { CleaningData, Diagnostic, Plugin } from '@loadstone/model';
import type { Inspection } from './inspection.js';

function describeDirt({ itm, udr, nav }: CleaningData): string {
  const counts: [number, string, string][] = [
    [itm, 'identical-to-master record', 's'],
    [udr, 'deleted reference', 's'],
    [nav, 'deleted navmesh', 'es'],
  ];
  const found = counts.filter(([count]) => count > 0);
  return (
    found.map(([count, noun, plural]) => `${count} ${noun}${count === 1 ? '' : plural}`).join(', ') || 'dirty edits'
  );
}

export function checkDirt(
  plugin: Plugin,
  dirty: readonly CleaningData[] | undefined,
  inspection: Inspection,
): Diagnostic[] {
  return inspection.matching(plugin, dirty).map((entry) => {
    const help = inspection.text(entry.detail);
    const dirt = describeDirt(entry);
    // A link to the same tool on each of dozens of lines would bury the counts.
    const tool = entry.util.replace(/^\[(.*)]\(\S*\)$/, '$1');
    return {
      severity: 'warning',
      code: 'dirty-plugin',
      message: `${plugin.name} needs cleaning: ${entry.util} found ${dirt}`,
      ...(help && { help }),
      plugin: plugin.name,
      cause: { text: 'cleaning is needed', relation: 'for', detail: `${dirt} (${tool})`, ...(help && { help }) },
    };
  });
}
