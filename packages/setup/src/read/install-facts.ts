import { readFileSync } from 'node:fs';
import type { InstallFacts } from '@loadstone/core';
import type { Install } from '@loadstone/game';
import { readContent } from '@loadstone/game/internal';
import { decodeText, foldName } from '@loadstone/model';

/** What checks and cards can learn only from the disk. */
export function factsOf(install: Install): InstallFacts {
  const byName = new Map(install.plugins.map((plugin) => [foldName(plugin.name), plugin]));
  return {
    plugin: (name) => byName.get(foldName(name)),
    crc(name): number | undefined {
      const crc = install.environment.crc(name);
      return typeof crc === 'number' ? crc : undefined;
    },
    bashTagsFile(name): string | undefined {
      const path = install.internal.data.find(`BashTags/${name.replace(/\.[^.]*$/, '')}.txt`);
      try {
        return path && decodeText(readContent(path, () => readFileSync(path))).text;
      } catch {
        // It could only have added a note.
        return undefined;
      }
    },
  };
}
