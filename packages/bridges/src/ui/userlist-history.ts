import { readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { countLineChanges, mergeVersions } from '@loadstone/core/internal';
import type { Comparison, EarlierUserlist } from '@loadstone/core/workbench';
import { listNames, tryStat } from '@loadstone/game/internal';
import { encodeText, type TextFormat } from '@loadstone/model';
import { backUpUserlist } from '@loadstone/setup';
import { digest, ifPossible, writeOwnFile } from './own-files.js';

const MOST_VERSIONS = 1000;
const MOST_BYTES = 64 * 2 ** 20;
/** How far back to look for the version that another program started from. */
const MOST_ANCESTORS = 100;
const FILE_NAME = /^(\d{15})-(page|other)\.yaml$/;

type Author = EarlierUserlist['savedBy'];

interface Version {
  readonly id: string;
  readonly time: number;
  readonly savedBy: Author;
}

/** Every text that the page saved to a userlist or saw replaced there, each a file in a folder of Loadstone's own. */
export class UserlistHistory {
  /** The userlist's. */
  readonly path: string;
  readonly #folder: string;
  /** As it was last read or saved. */
  #last: string | undefined;

  constructor(dataFolder: string, path: string) {
    this.path = path;
    this.#folder = join(dataFolder, 'userlists', digest(resolve(path)));
  }

  /** Notes that the page put this text in the file. */
  noteSaved(text: string): void {
    if (this.#last !== undefined) this.#keep(this.#last, 'other');
    this.#keep(text, 'page');
    this.#last = text;
  }

  /** Notes what the file holds. What that replaced is kept, even if it was replaced while Loadstone was not running. */
  noteRead(text: string, format: TextFormat): void {
    if (text === this.#last) return;
    const [newest] = this.#versions();
    const kept = newest && this.#text(newest);
    const replaced = this.#last ?? kept;
    this.#last = text;
    if (replaced === undefined || kept === text) return;
    // The few copies beside the file are for the page's work, and not for every save of another editor.
    const work = kept && newest.savedBy === 'page' && (encodeText(kept, format) ?? Buffer.from(kept));
    if (work) ifPossible(() => backUpUserlist(this.path, work));
    if (newest?.savedBy !== 'page') this.#keep(replaced, 'other');
    this.#keep(text, 'other');
  }

  /** Adds a text, unless it is the newest already. */
  #keep(text: string, savedBy: Author): void {
    const versions = this.#versions();
    if (versions[0] && this.#text(versions[0]) === text) return;
    const time = Math.max(Date.now(), (versions[0]?.time ?? 0) + 1);
    ifPossible(() => {
      writeOwnFile(join(this.#folder, `${String(time).padStart(15, '0')}-${savedBy}.yaml`), text);
      let bytes = 0;
      versions.forEach(({ id }, index) => {
        bytes += tryStat(join(this.#folder, id))?.size ?? 0;
        if (index + 1 >= MOST_VERSIONS || bytes > MOST_BYTES) rmSync(join(this.#folder, id), { force: true });
      });
    });
  }

  /** Each text once, newest first, but for the present one. */
  list(present: string): EarlierUserlist[] {
    const listed = new Set([present, '']);
    return this.#versions().flatMap((version) => {
      const text = this.#text(version) ?? '';
      if (listed.has(text)) return [];
      listed.add(text);
      const { id, time, savedBy } = version;
      return [{ id, savedBy, created: new Date(time).toISOString(), ...countLineChanges(present, text) }];
    });
  }

  read(id: string): string | undefined {
    const version = this.#versions().find((each) => each.id === id);
    return version && this.#text(version);
  }

  /** The other program is taken to have started from the version that is most like what it wrote. */
  compare(mine: string, theirs: string): Comparison {
    const versions = this.#versions()
      .slice(0, MOST_ANCESTORS)
      .map((version) => ({ ...version, text: this.#text(version) ?? '' }));
    const written = versions[0]?.text === theirs ? versions.shift() : undefined;
    const distances = versions.map(({ text }) => countLineChanges(text, theirs)).map((d) => d.added + d.removed);
    const nearest = distances.lastIndexOf(Math.min(...distances));
    // Another page saves only over a text that it has seen.
    const start = written?.savedBy === 'page' ? 0 : nearest;
    const merged = mergeVersions(versions[start]?.text ?? '', mine, theirs);
    const isSaved = versions.some(({ text }) => text === mine);
    const hasOwnChanges = !isSaved || versions.slice(0, start).some(({ savedBy }) => savedBy === 'page');
    return { dropsMine: hasOwnChanges && merged !== theirs, merged };
  }

  #versions(): Version[] {
    return listNames(this.#folder)
      .sort()
      .reverse()
      .flatMap((id) => {
        const [, time, savedBy] = FILE_NAME.exec(id) ?? [];
        return time ? [{ id, time: Number(time), savedBy: savedBy as Author }] : [];
      });
  }

  #text({ id }: Version): string | undefined {
    try {
      return readFileSync(join(this.#folder, id), 'utf8');
    } catch {
      return undefined;
    }
  }
}
