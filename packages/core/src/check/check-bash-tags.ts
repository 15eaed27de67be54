import { compareNames, type Diagnostic, escapeMarkdown, type Plugin, splitLines, type Tag } from '@loadstone/model';
import type { Inspection } from './inspection.js';

function readTagsFile(text: string): Tag[] {
  return splitLines(text)
    .flatMap((line) => line.replace(/#.*/, '').split(','))
    .map((tag) => tag.trim())
    .filter((tag) => tag !== '')
    .map((tag) => ({ name: tag.replace(/^-/, ''), add: !tag.startsWith('-') }));
}

/** Finds the suggestions that a plugin's file in the `BashTags` folder contradicts. */
export function checkBashTags({ name }: Plugin, tags: readonly Tag[], inspection: Inspection): Diagnostic[] {
  const text = tags.length > 0 ? inspection.facts?.bashTagsFile(name) : undefined;
  if (text === undefined) return [];
  const inFile = readTagsFile(text);
  const overridden = inspection
    .applying(tags)
    .filter((tag) => inFile.some((other) => other.name === tag.name && other.add !== tag.add));
  if (overridden.length === 0) return [];
  const list = [...new Set(overridden.map((tag) => tag.name))].sort(compareNames).join(', ');
  return [
    {
      severity: 'info',
      code: 'bash-tags-overridden',
      message: `${name} has a BashTags file, which wins over the suggestions for ${list}`,
      plugin: name,
      cause: {
        text: 'a file in the BashTags folder wins over suggested Bash Tags',
        relation: 'for',
        detail: escapeMarkdown(list),
      },
    },
  ];
}
