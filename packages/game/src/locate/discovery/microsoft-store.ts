import path from 'node:path';
import { readBinary } from '../../disk/binary-file.js';
import { findPath } from '../../disk/locate-path.js';
import { lazily } from '../machine/hints.js';
import { listDrives, type Machine } from '../machine/machine.js';
import type { Source } from './candidate.js';
import { chooseLanguageFolder } from './language-folders.js';
import { listingOf } from './store-listings.js';

const HEADER_SIZE = 8;

/** The folder in which the Xbox app installs games on a drive. */
function findLibrary(drive: string): string[] {
  const read = readBinary(path.join(drive, '.GamingRoot'), (file) => {
    file.require(HEADER_SIZE);
    return file.text(HEADER_SIZE, file.size - HEADER_SIZE, 'utf16le');
  });
  const [relative] = 'value' in read ? read.value.split('\0', 1) : [];
  return relative ? [path.join(drive, ...relative.split('\\'))] : [];
}

export function createMicrosoftSource(machine: Machine): Source {
  const libraries = lazily(() => listDrives(machine).flatMap(findLibrary));
  return function* (game) {
    const { microsoftName } = listingOf(game);
    if (!microsoftName) return;
    for (const library of libraries()) {
      const folder = findPath(library, microsoftName, 'Content');
      if (folder) yield { folder: chooseLanguageFolder(machine, game, folder), store: 'microsoft' };
    }
  };
}
