import type { Game } from '@loadstone/model';
import { type Entry, isEntry, type Line, type ListForm, type Rows } from '../list-form.js';
import { isMainMaster, isOfficial } from '../plugin-names.js';
import { nameIn, unwrap } from '../text/strip-markup.js';

/** What the columns before a name say, and the text after them. */
interface Columns extends Omit<Entry, 'name' | 'line'> {
  readonly rest: string;
  /** Set if no file name would start like this. */
  readonly isSure: boolean;
}

/** Each line's columns, or nothing where they are blank. */
type Split = (Columns | undefined)[];

interface IndexedForm {
  readonly form: ListForm;
  readonly rowStart: RegExp;
  split(texts: readonly string[], game: Game | undefined): Split;
}

/** Without a game's own plugin to go by, it takes this many rising numbers to believe that they are indexes. */
export const LEAST_RISING = 5;

const hex = (digits: string): number => Number.parseInt(digits, 16);

/** `FE:001` is a light plugin's index, and `FD:01` a medium one's. */
export function scaleOf(index: string): Pick<Entry, 'light' | 'medium'> | undefined {
  if (/^\[?FE(?:[: ]*[\da-f]{1,3})?\]?$/i.test(index)) return { light: true };
  return /^\[?FD[: ]*[\da-f]{1,2}\]?$/i.test(index) ? { medium: true } : undefined;
}

const LOOT: IndexedForm = {
  form: 'loot',
  rowStart: /^\s*\d{1,3}\s+[\da-f]{1,2}(?:\s|$)/i,
  split(texts, game): Split {
    // Index 253 is an ordinary plugin's in the games that have no medium ones.
    const hasMedium = game ? game.flags.medium > 0 : texts.some((text) => /\sStarfield\.esm$/i.test(text));
    return texts.map((text) => {
      const [, scaled, name] = /^(254\s+FE|253\s+FD)\s+[\da-f]{1,3}\s+(.+)/i.exec(text) ?? [];
      const isLight = scaled?.startsWith('254');
      if (name && (isLight || hasMedium)) return { rest: name, isSure: true, [isLight ? 'light' : 'medium']: true };
      const [, decimal, digits = '', rest] = /^(\d{1,3})\s+([\da-f]{1,3})\s+(.+)/i.exec(text) ?? [];
      return rest && Number(decimal) === hex(digits) ? { rest, isSure: true, index: hex(digits) } : undefined;
    });
  },
};

/** Mod Organizer's priority, which every plugin has, and then its index if it is active. */
const PRIORITY_AND_INDEX: IndexedForm = {
  form: 'indexed',
  rowStart: /^\s*\d+\s/,
  split(texts): Split {
    const found = texts.map((text) => /^(\d{1,5})\s+(?:(F[DE][: ][\dA-F]{2,3}|[\dA-F]{2})\s+)?(.+)/.exec(text));
    const rows = found.filter((_, i) => nameIn(texts[i] ?? '') || found[i]?.[2]);
    if (!rows[0]?.[2] || rows.some((row, i) => !row || (i > 0 && Number(row[1]) !== Number(rows[i - 1]?.[1]) + 1)))
      return [];
    let next = hex(rows[0][2]);
    return found.map((row) => {
      if (!row) return undefined;
      const [whole, priority = '', index, name = ''] = row;
      const scale = scaleOf(index ?? '');
      // An index that is not the next one is the start of an inactive plugin's name.
      if (!index || !(scale || hex(index) === next))
        return { rest: whole.slice(priority.length), isSure: false, active: false };
      if (!scale) next++;
      return { rest: name, isSure: false, ...scale };
    });
  },
};

const BRACKETS: IndexedForm = {
  form: 'indexed',
  rowStart: /^\s*\[[\da-f: ]{1,8}\]/i,
  split: (texts) =>
    texts.map((text) => {
      const [, index = '', gap = '', rest] =
        /^\[ {0,2}(F[DE][: ]*[\da-f]{1,3}|[\da-f]{1,4})\](\s*)(.+)/i.exec(text) ?? [];
      const isSure = index.includes(':') || gap.length > 1;
      return rest ? { rest, isSure, ...(scaleOf(index) ?? { index: hex(index) }) } : undefined;
    }),
};

const CHECKBOXES: IndexedForm = {
  form: 'checkboxes',
  rowStart: /^\s*\[[ x*✓✔]?\]/i,
  split: (texts) =>
    texts.map((text) => {
      const [, mark = '', rest] = /^\[([ x*✓✔]?)\]\s*(.+)/i.exec(text) ?? [];
      return rest ? { rest, isSure: true, active: mark.trim() !== '' } : undefined;
    }),
};

const TICKS: IndexedForm = {
  form: 'checkboxes',
  rowStart: /^\s*[✓✔✅☑✗✘❌☐]/,
  split: (texts) =>
    texts.map((text) => {
      const [, tick, rest] = /^(?:([✓✔✅☑])|[✗✘❌☐])\uFE0F?\s*(.+)/.exec(text) ?? [];
      return rest ? { rest, isSure: true, active: tick !== undefined } : undefined;
    }),
};

/** mlox numbers every plugin, and stars those that it moved. */
const MLOX: IndexedForm = {
  form: 'numbered',
  rowStart: /^\s*[_*]\d+[_*]/,
  split: (texts) =>
    texts.map((text) => {
      const rest = /^([_*])\d{3,4}\1\s+(.+)/.exec(text)?.[2];
      return rest ? { rest, isSure: true } : undefined;
    }),
};

const ONE_INDEX = /^(?:(\+\+|\*\*)|(F[DE][: ][\da-f]{2,3}|FE[\da-f]{3})|([\da-f]{1,5}))(\s+)(.+)/i;

/** Spells a light plugin's index as `FE:001`. One digit may start a name instead, unless the light plugins count up from 0. */
function withUsualIndexes(texts: readonly string[]): string[] {
  const lights = texts.filter((text) => /^FE\s/.test(text));
  const isCounted = lights.every((text, i) => hex(/^FE\s+([\da-f]{1,3})\s/i.exec(text)?.[1] ?? '') === i);
  return texts.map((text) => {
    const [, inParentheses, afterColon, afterSpace, rest] =
      /^FE(?:\s*\(([\da-f]{1,3})\)|: *([\da-f]{1,3})| +(\d))(\s.+)/i.exec(text) ?? [];
    const digits = inParentheses ?? afterColon ?? (isCounted ? afterSpace : undefined);
    return digits === undefined ? text : `FE:${digits.padStart(3, '0')}${rest}`;
  });
}

/** Wrye Bash's form. Its `++` and `**` mark inactive plugins that were merged or imported into the Bashed Patch. */
const INDEXES: IndexedForm = {
  form: 'indexed',
  rowStart: /^\s*(?:\+\+|F[DE][: ]|\d[\da-f]{0,4}\s|[A-F][\dA-F]\s)/,
  split(texts): Split {
    const found = withUsualIndexes(texts).map((text) => ONE_INDEX.exec(text));
    const [, , , firstDigits = '', firstGap = ''] = found.find((row) => row?.[3] && nameIn(row[5] ?? '')) ?? [];
    const hasWidth = (digits: string): boolean => !/^0./.test(firstDigits) || digits.length === firstDigits.length;
    const all = found.flatMap((row) => (row?.[3] && hasWidth(row[3]) ? row[3] : []));
    const radix = all.some((digits, i) => /^0*9$/.test(digits) && /^0*10$/.test(all[i + 1] ?? '')) ? 10 : 16;
    const counts = new Map<number, number>();
    for (const index of all.map((digits) => Number.parseInt(digits, radix)))
      counts.set(index, (counts.get(index) ?? 0) + 1);

    let last: number | undefined;
    return found.map((row): Columns | undefined => {
      const [, merged, scaled, digits = '', gap = '', rest] = row ?? [];
      if (!rest) return undefined;
      const isSure = gap.length > 1;
      if (merged) return { rest, isSure, active: false };
      if (scaled || digits === 'FE') return { rest, isSure, ...scaleOf(scaled ?? digits) };
      const index = radix === 10 ? Number(digits) : hex(digits);
      if (Number.isNaN(index) || !hasWidth(digits)) return undefined;
      // The name of an inactive plugin, such as `CC Patches.esp`, may start like an index, but not one that fits.
      if (!isSure && last !== undefined && index !== last + 1) {
        const isOdd = (counts.get(index) ?? 0) > 1 || (counts.has(last + 1) && !counts.has(index - 1));
        if (isOdd || firstGap.length > 1 || digits.length < firstDigits.length) return undefined;
      }
      last = index;
      return { rest, isSure, index };
    });
  },
};

function readWith(
  { form, rowStart, split }: IndexedForm,
  lines: readonly Line[],
  game: Game | undefined,
): Rows | undefined {
  const texts = lines.map(({ text }) => unwrap(text));
  const columns = split(texts, game);
  if (!columns.some(Boolean)) return undefined;
  const rows = lines.map(({ text, line }, i): Entry | 'layout' | undefined => {
    if (/^\W*(?:(?:missing|delinquent) master:|load order exceeded)/i.test(text)) return 'layout';
    const { rest = text, isSure: _, ...facts } = columns[i] ?? { active: false };
    const name = nameIn(rest);
    return name ? { name, line, active: true, ...facts } : undefined;
  });

  const entries = rows.filter(isEntry);
  const indexed = rows.filter((row, i): row is Entry => isEntry(row) && columns[i] !== undefined);
  const blank = rows.filter((row, i): row is Entry => isEntry(row) && columns[i] === undefined);
  const sure = rows.filter((row, i) => isEntry(row) && columns[i]?.isSure).length;
  const rising = indexed.filter(({ index }, i) => index === (indexed[i - 1]?.index ?? Number.NaN) + 1).length + 1;
  // The main master is always active, so in an indexed list it has an index.
  if (indexed.length === 0 || blank.some(({ name }) => isMainMaster(name))) return undefined;
  const isBelievable =
    indexed.some(({ name }) => isOfficial(name)) ||
    sure >= entries.length / 2 ||
    Math.max(sure, rising) >= Math.max(LEAST_RISING, indexed.length / 2);
  return isBelievable ? { form, lines, rows, isMarked: (i) => rowStart.test(texts[i] ?? '') } : undefined;
}

/** Reads the forms that put an index or a box before each active plugin, and leave it blank for the others. */
export function readIndexed(lines: readonly Line[], game: Game | undefined): Rows | undefined {
  // A star marks a plugins.txt, whose names are whole whatever they start with.
  if (lines.some(({ text, isOutside }) => !isOutside && /^\s*\*[^*]*$/.test(text) && nameIn(text.trim().slice(1))))
    return undefined;
  for (const form of [PRIORITY_AND_INDEX, LOOT, BRACKETS, CHECKBOXES, TICKS, MLOX, INDEXES]) {
    const rows = readWith(form, lines, game);
    if (rows) return rows;
  }
  return undefined;
}
