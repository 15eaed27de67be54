import type { Diagnostic } from '@loadstone/model';
import type { Install } from '../../read/install/install.js';
import { haveSameOwner, ownerOf } from '../backups/manifest.js';
import { isMixed, listUnfinishedWrites } from '../backups/unfinished-write.js';
import { isLockedByOther } from '../change/lock.js';

/** The gap of an install whose order a write has left partly old and partly new, if it has. It changes nothing. */
export function findInterruptedWrite(backupsFolder: string, install: Install): Diagnostic[] {
  const write = listUnfinishedWrites(backupsFolder).findLast(
    (each) => haveSameOwner(each.owner, ownerOf(install)) && isMixed(each),
  );
  if (!write) return [];
  const gap = { severity: 'warning', code: 'interrupted-write' } as const;
  if (isLockedByOther(backupsFolder))
    return [{ ...gap, message: 'another run of Loadstone is still writing this load order', help: 'try again' }];
  return [
    {
      ...gap,
      message: 'a write was cut short, and has left the load order partly old and partly new',
      file: write.backup.folder,
      help: 'undo it before you play',
      remedies: [{ kind: 'undo' }],
    },
  ];
}
