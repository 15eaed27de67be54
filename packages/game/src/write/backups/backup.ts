import path from 'node:path';
import type { Diagnostic } from '@loadstone/model';
import { readIfPresent } from '../../disk/text-files.js';
import { changesContent, type DiskChange, type FileChange } from '../change/disk-change.js';
import { accessForCopy, putFile } from '../change/put-file.js';
import { checksumOf, type DatedFile, invalidBackup, MANIFEST, type Manifest, VERSION } from './manifest.js';

/** A backup with its copies read. */
export interface Backup {
  readonly folder: string;
  readonly manifest: Manifest;
  readonly files: readonly FileChange[];
  readonly texts: readonly FileChange[];
  readonly unchangedFiles: readonly FileChange[];
}

/** What a manifest says that does not follow from the change. */
export type Heading = Omit<Manifest, 'version' | 'created' | 'files' | 'texts' | 'times' | 'unchanged' | 'checksums'>;

/** The endings of the copies of each list of files. */
const COPIES = {
  files: { before: 'before', after: 'after' },
  texts: { before: 'text.before', after: 'text.after' },
  unchanged: { before: 'unchanged', after: undefined },
} as const;
type Endings = (typeof COPIES)[keyof typeof COPIES];

/** Fills an empty folder with what a change replaces. */
export function writeBackup(folder: string, heading: Heading, change: DiskChange): void {
  const checksums: Record<string, string> = {};
  const copyAll = (list: readonly FileChange[], endings: Endings): DatedFile[] =>
    list.map(({ path: file, before, after }, index) => {
      const copy = (ending: string, content: Uint8Array): void => {
        putFile(path.join(folder, `${index}.${ending}`), content, accessForCopy(file));
        checksums[`${index}.${ending}`] = checksumOf(content);
      };
      if (before) copy(endings.before, before.content);
      if (endings.after) copy(endings.after, after?.content ?? new Uint8Array());
      return { path: file, modified: before?.modified ?? null };
    });
  const texts = copyAll(change.texts?.filter(changesContent) ?? [], COPIES.texts);
  const sameFiles = change.files.filter((file) => !changesContent(file));
  const sameTimes = change.times.filter(({ before, after }) => before === after);
  const manifest: Manifest = {
    version: VERSION,
    created: new Date().toISOString(),
    ...heading,
    files: copyAll(change.files.filter(changesContent), COPIES.files),
    ...(texts.length > 0 && { texts }),
    times: change.times.filter(({ before, after }) => before !== after),
    unchanged: {
      files: copyAll(sameFiles, COPIES.unchanged),
      times: sameTimes.map(({ path: file, before }) => ({ path: file, modified: before })),
    },
    checksums,
  };
  // Written last, as it is what makes the folder a backup.
  putFile(path.join(folder, MANIFEST), `${JSON.stringify(manifest, undefined, 2)}\n`);
}

/** Refuses a backup whose copies are not all as they were saved. */
export function readBackup(folder: string, manifest: Manifest): Backup | Diagnostic {
  const faults: string[] = [];
  const readAll = (list: readonly DatedFile[] | undefined, endings: Endings): FileChange[] =>
    (list ?? []).map(({ path: file, modified }, index) => {
      const readCopy = (ending: string): Uint8Array => {
        const content = readIfPresent(path.join(folder, `${index}.${ending}`));
        const checksum = manifest.checksums?.[`${index}.${ending}`];
        if (!content) faults.push(`its copy of ${file} is missing`);
        else if (checksum && checksum !== checksumOf(content)) faults.push(`its copy of ${file} is damaged`);
        return content ?? new Uint8Array();
      };
      // Taken at its word, it would have the file removed.
      if (modified === null && manifest.checksums?.[`${index}.${endings.before}`])
        faults.push(`the time of ${file} is missing`);
      const before = modified === null ? undefined : { content: readCopy(endings.before), modified };
      return { path: file, before, after: endings.after ? { content: readCopy(endings.after) } : before };
    });
  const files = readAll(manifest.files, COPIES.files);
  const texts = readAll(manifest.texts, COPIES.texts);
  const unchangedFiles = readAll(manifest.unchanged?.files, COPIES.unchanged);
  return faults[0] ? invalidBackup(folder, faults[0]) : { folder, manifest, files, texts, unchangedFiles };
}
