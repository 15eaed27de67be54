import {
  compileNamePattern,
  type Diagnostic,
  type FileReference,
  isNamePattern,
  isPluginName,
  type MetadataDocument,
  PLUGIN_EXTENSION,
  type SourceLocation,
  suggestName,
  unghost,
} from '@loadstone/model';

const ENDS_AS_PLUGIN = new RegExp(`${PLUGIN_EXTENSION}$`, 'i');
/** In a path, `\..\` is a step up and no escape. */
const REGEX_SIGNS = /[*?|]|\\\.(?!\.\\)/;
const REGEX_ENDING = /^(.*)\.(es\[[a-z]+\])$/i;
const MOST_MATCHES_IN_HELP = 5;

/** The plugin's name that a slip of the finger may have spoilt. */
function mendName(name: string): string | undefined {
  const bare = unghost(name.replace(/^["'‘’“”\s]+|["'‘’“”\s.,;]+$/g, '').replace(/\\(?=[^\w\\])/g, ''));
  const [, stem = bare, ending = ''] = /^(.+)[.,]([a-z]{2,4})$/i.exec(bare) ?? [];
  const extension = suggestName(ending, ['esp', 'esm', 'esl']);
  const guesses = [bare, extension && `${stem}.${extension}`, !ending && `${bare}.esp`];
  return guesses.find((guess): guess is string => !!guess && isPluginName(guess) && !/\.es\[/i.test(guess));
}

function neverMatches(message: string, location: SourceLocation | undefined, help: string, text?: string): Diagnostic {
  const remedy = text !== undefined && { remedies: [{ kind: 'respell', text } as const] };
  return { severity: 'warning', code: 'never-matches', message, ...location, help, ...remedy };
}

function checkEntryName(name: string, location: SourceLocation | undefined): Diagnostic | undefined {
  if (isNamePattern(name) || ENDS_AS_PLUGIN.test(name)) return undefined;
  const message = `no plugin can be named "${name}", so this entry never applies`;
  const [, stem, ending] = REGEX_ENDING.exec(name) ?? [];
  if (stem !== undefined) {
    const regex = `${stem.replace(/[.+()[\]{}^$]/g, '\\$&')}\\.${ending}`;
    return neverMatches(message, location, `a name is not a regex until it has a backslash: write ${regex}`, regex);
  }
  const mended = mendName(name);
  const help = mended ? `did you mean "${mended}"?` : "end it with the plugin's extension";
  return neverMatches(message, location, help, mended);
}

function insteadOfRegex(regex: string, { plugins }: MetadataDocument): string {
  const compiled = compileNamePattern(regex);
  const known = compiled.ok ? plugins.filter(({ name }) => isPluginName(name) && compiled.matches(name)) : [];
  const examples = known.slice(0, MOST_MATCHES_IN_HELP).map(({ name }) => `"${name}"`);
  return `list each file by its name${examples.length > 0 ? `, such as ${examples.join(', ')}` : ''}`;
}

function checkListedName(
  key: string,
  { name, location }: FileReference,
  document: MetadataDocument,
): Diagnostic | undefined {
  const isRegex = REGEX_SIGNS.test(name) || REGEX_ENDING.test(name);
  if (!isRegex && (key !== 'after' || ENDS_AS_PLUGIN.test(name))) return undefined;
  const message = isRegex
    ? `"${key}" takes no regexes, so "${name}" matches no file`
    : `no plugin can be named "${name}", so this rule never applies`;
  const mended = isRegex && /[[(]/.test(name.replace(/\\./g, '')) ? undefined : mendName(name);
  if (mended) return neverMatches(message, location, `did you mean "${mended}"?`, mended);
  const help = isRegex
    ? insteadOfRegex(name, document)
    : 'only plugins have a load order; name one, with its extension';
  return neverMatches(message, location, help);
}

/** Entries and rules whose names no file can have. */
export function findUnmatchableNames(document: MetadataDocument): Diagnostic[] {
  const found: (Diagnostic | undefined)[] = [];
  for (const entry of document.plugins) {
    found.push(checkEntryName(entry.name, entry.location));
    for (const key of ['after', 'req', 'inc'] as const) {
      for (const file of entry[key]) found.push(checkListedName(key, file, document));
    }
  }
  return found.filter((each) => each !== undefined);
}
