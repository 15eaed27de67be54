import { type Entry, type Line, type ListForm, markedBy, type Rows } from '../list-form.js';
import { mentionsPlugin, pluginNamed } from '../plugin-names.js';
import { nameIn } from '../text/strip-markup.js';

const GAME_FILE = /^\s*GameFile(\d+)\s*=(.*)$/i;
const CONTENT = /^\s*content\s*=(.*)$/;
const SWITCH = /^(.+?)\s*=\s*([01])$/;

/** In a settings file only one key names plugins, and all else is none of our business. */
function readKey(form: ListForm, lines: readonly Line[], key: RegExp): Rows {
  const rows = lines.map(({ text, line }): Entry | 'layout' | undefined => {
    const value = key.exec(text)?.at(-1);
    // A bare name among the settings would be lost if it were skipped with them.
    if (value === undefined) return pluginNamed(text) && !/=|^\s*;/.test(text) ? undefined : 'layout';
    const name = nameIn(value);
    return name ? { name, line, active: true } : value.trim() ? undefined : 'layout';
  });
  return { form, lines, rows, isMarked: markedBy(key, lines) };
}

function readMorrowindIni(lines: readonly Line[]): Rows {
  // Editors that sort keys put GameFile10 before GameFile2.
  const numberOf = ({ text }: Line): number => Number(GAME_FILE.exec(text)?.[1] ?? -1);
  const keys = lines.filter((line) => numberOf(line) >= 0).sort((a, b) => numberOf(a) - numberOf(b));
  let next = 0;
  return readKey(
    'morrowind-ini',
    lines.map((line) => (numberOf(line) < 0 ? line : (keys[next++] ?? line))),
    GAME_FILE,
  );
}

function readSwitches(lines: readonly Line[]): Rows {
  const rows = lines.map(({ text, line }): Entry | 'layout' | undefined => {
    if (/^\s*GameMode\s*=/i.test(text)) return 'layout';
    const [, key = '', value] = SWITCH.exec(text) ?? [];
    const name = pluginNamed(key);
    return name ? { name, line, active: value === '1' } : undefined;
  });
  return { form: 'nmm', lines, rows, isMarked: markedBy(/=/, lines) };
}

/** Reads the forms that are made of `key=value` lines. */
export function readKeyed(lines: readonly Line[]): Rows | undefined {
  const mentions = lines.filter(({ text }) => mentionsPlugin(text));
  if (mentions.some(({ text }) => GAME_FILE.test(text))) return readMorrowindIni(lines);
  if (mentions.some(({ text }) => CONTENT.test(text))) return readKey('openmw-cfg', lines, CONTENT);
  const switches = mentions.filter(({ text }) => SWITCH.test(text));
  return switches.length > mentions.length / 2 ? readSwitches(lines) : undefined;
}
