import {
  type Diagnostic,
  findForeignContent,
  foldName,
  type Game,
  hasErrors,
  LIMITS,
  PLUGIN_EXTENSION,
} from '@loadstone/model';
import { chooseForm } from './forms/choose-form.js';
import { readJsonForm } from './forms/json-forms.js';
import { sortLines } from './forms/surroundings.js';
import { type Entry, FORM_NAMES, isEntry, type Line, type ListForm } from './list-form.js';
import { isMainMaster, mentionsPlugin } from './plugin-names.js';
import { decodeList } from './text/decode-list.js';
import { toLines } from './text/strip-markup.js';

const MOST_STRAYS = 20;
const LONGEST_QUOTED = 100;
const LOCKED = new RegExp(String.raw`^[^|\r\n]+${PLUGIN_EXTENSION}\|\d+$`, 'im');

/** What `readList` needs to know besides the list. */
export interface ListOptions {
  /** The name under which diagnostics place it. */
  readonly file?: string | undefined;
  /** Settles what the text leaves open, such as whether index `FD` marks a medium plugin. */
  readonly game?: Game | undefined;
  /** Of the lines that are not UTF-8. Without it they are read as 1252, with a warning if that garbles them. */
  readonly codePage?: number | undefined;
}

/** A list's plugins, or why it cannot be read. */
export interface ListReading {
  /** Absent if the file is empty, or is no list of plugins. */
  readonly form?: ListForm;
  /** In the list's order, repeats included. Absent if there are errors. */
  readonly entries?: readonly Entry[];
  readonly diagnostics: Diagnostic[];
}

function wrongKindOfFile(text: string, file: string): Diagnostic {
  const found = (message: string, help: string): Diagnostic => ({
    severity: 'error',
    code: 'wrong-file',
    message,
    file,
    line: 1,
    column: 1,
    help,
  });
  if (/^[ \t]*(- )?(plugins|groups|globals|prelude|common|bash_tags|name):/m.test(text))
    return found('this is a metadata file, not a list of plugins', 'give it as the masterlist or a userlist');
  if (/^[+-][^\s-]|^"?#Mod_/m.test(text))
    return found(
      "this looks like Mod Organizer's list of mods, not a list of plugins",
      'use the loadorder.txt in the profile',
    );
  if (LOCKED.test(text))
    return found(
      "this looks like Mod Organizer's list of locked plugins, not a load order",
      'use the loadorder.txt beside it',
    );
  if (/^(?:Unhandled (?:native )?exception|PROBABLE CALL STACK)/im.test(text))
    return found(
      'this crash log has no list of plugins',
      'use a log that ends in a PLUGINS section, or the loadorder.txt',
    );
  const help = 'a list has one name on each line, ending in .esp, .esm or .esl; LOOT\'s "Copy Load Order" gives one';
  return found(
    mentionsPlugin(text)
      ? 'this names plugins, but is not a list in any known form'
      : 'no line of this file names a plugin',
    help,
  );
}

function reportStrays(strays: readonly Line[], form: ListForm, file: string): Diagnostic[] {
  return strays.slice(0, MOST_STRAYS).map(({ text, line }, i) => {
    const quoted = text.trim().length > LONGEST_QUOTED ? `${text.trim().slice(0, LONGEST_QUOTED)}…` : text.trim();
    const fault =
      form === 'names'
        ? "is not a plugin's file name"
        : `does not fit the rest of the list, which is ${FORM_NAMES[form]}`;
    const more =
      i === MOST_STRAYS - 1 && strays.length > MOST_STRAYS
        ? `; ${strays.length - MOST_STRAYS} more lines are as bad`
        : '';
    return {
      severity: 'error',
      code: 'invalid-plugin-list',
      message: `"${quoted}" ${fault}${more}`,
      file,
      line,
      column: 1,
      help: 'a line holds one name, ending in .esp, .esm or .esl; start the line with # if it is a comment',
    };
  });
}

function describeForm(form: ListForm, entries: readonly Entry[], skipped: readonly Line[], file: string): Diagnostic[] {
  if (form === 'names' && skipped.length === 0) return [];
  const inactive = entries.filter(({ active }) => active === false).length;
  const message = [
    `the list was read as ${FORM_NAMES[form]}: ${entries.length} plugin${entries.length === 1 ? '' : 's'}`,
    inactive > 0 ? `, ${inactive} of them inactive` : '',
    skipped.length === 1 ? `; line ${skipped[0]?.line} is other text, and was left out` : '',
    skipped.length > 1 ? `; ${skipped.length} lines of other text were left out` : '',
  ].join('');
  return [{ severity: 'info', code: 'list-form', message, file }];
}

/** Signs that the lines, though all read, are not the whole load order or not in its order. */
function findDoubts(form: ListForm, entries: readonly Entry[], text: string, file: string): Diagnostic[] {
  const doubts: Diagnostic[] = [];
  const doubt = (message: string, line?: number): void => {
    doubts.push({ severity: 'warning', code: 'doubtful-list', message, file, ...(line && { line, column: 1 }) });
  };
  const indexed = entries.filter(({ index }) => index !== undefined);
  const misplaced = indexed.find(({ index = 0 }, i) => index < (indexed[i - 1]?.index ?? 0));
  if (misplaced)
    doubt(
      `${misplaced.name} has a lower index than the plugin above it; the order of the lines was taken`,
      misplaced.line,
    );
  if (form !== 'crash-log') return doubts;

  const [, total, counted] =
    /\bTotal: (\d+)|Game plugins \((\d+)\)/.exec(text.slice(text.search(/^[ \t]*(?:PLUGINS:|Game plugins)/m))) ?? [];
  if (Number(total ?? counted) > entries.length)
    doubt(`the log counts ${total ?? counted} plugins but lists ${entries.length}, so it may have been cut off`);
  const firstLight = entries.findIndex(({ light }) => light);
  if (firstLight > 0 && entries.length - firstLight > 1 && entries.slice(firstLight).every(({ light }) => light))
    doubt(
      'the log lists light plugins after all the others, so it does not show where they really load',
      entries[firstLight]?.line,
    );
  return doubts;
}

/** A post that holds two load orders, such as before and after, must not be read as one. */
function findSecondList(entries: readonly Entry[], file: string): Diagnostic | undefined {
  const [first] = entries;
  const again =
    first && isMainMaster(first.name) && entries.slice(1).find(({ name }) => foldName(name) === foldName(first.name));
  if (!again) return undefined;
  const message = `a second list starts here, with ${again.name}`;
  return {
    severity: 'error',
    code: 'invalid-plugin-list',
    message,
    file,
    line: again.line,
    column: 1,
    help: 'give one list at a time',
  };
}

/** `readList` for text that `decodeList` has given. */
export function readListText(text: string, file: string, game: Game | undefined): ListReading {
  const foreign = findForeignContent(text, file);
  if (foreign && foreign.code !== 'markdown-fence') return { diagnostics: [foreign] };
  const rows = readJsonForm(text) ?? chooseForm(toLines(text), game);
  if (rows.lines.length === 0) {
    return {
      entries: [],
      diagnostics: [{ severity: 'warning', code: 'invalid-plugin-list', message: 'the list is empty', file }],
    };
  }
  const { form } = rows;
  const count = rows.rows.filter(isEntry).length;
  if (count > LIMITS.plugins) {
    const message = `there are ${count} plugins, and the limit is ${LIMITS.plugins}`;
    return { form, diagnostics: [{ severity: 'error', code: 'limit-exceeded', message, file }] };
  }
  const { entries, skipped, strays } = sortLines(rows);
  const isMetadata = /^(?:plugins|groups):/m.test(text) && /\bname:/.test(text);
  const isOtherText =
    form === 'names' && strays.length + skipped.filter(({ isOutside }) => !isOutside).length > 2 * entries.length;
  const isModList = form === 'names' && entries.length > 1 && entries.every(({ name }) => /^[+-]/.test(name));
  const isLocked = rows.lines.every((line) => LOCKED.test(line.text));
  if (isMetadata || isLocked || isOtherText || isModList || entries.length === 0 || strays.length > entries.length)
    return { diagnostics: [wrongKindOfFile(text, file)] };
  if (strays.length > 0) return { form, diagnostics: reportStrays(strays, form, file) };

  const second = form === 'names' && skipped.length === 0 ? undefined : findSecondList(entries, file);
  if (second) return { form, diagnostics: [second] };
  return {
    form,
    entries,
    diagnostics: [...describeForm(form, entries, skipped, file), ...findDoubts(form, entries, text, file)],
  };
}

/** Reads a list of plugins in whichever form it was printed or typed. It reads the whole list or refuses it. */
export function readList(content: string | Uint8Array, options: ListOptions = {}): ListReading {
  const { file = 'list', game, codePage } = options;
  const { text, diagnostics } = decodeList(content, file, codePage);
  if (hasErrors(diagnostics)) return { diagnostics };
  const reading = readListText(text, file, game);
  return { ...reading, diagnostics: [...diagnostics, ...reading.diagnostics] };
}
