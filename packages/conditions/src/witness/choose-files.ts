import type { Call } from '../condition.js';
import type { Pattern } from '../regex/pattern.js';
import { type Claim, pathKey } from './claims.js';
import type { Examples } from './example-names.js';

/** A file of an imagined install. */
export interface ImaginedFile {
  /** From the data folder. */
  readonly name: string;
  readonly active: boolean;
}

type Files = ReadonlyMap<string, ImaginedFile>;
type Count = Extract<Call, { atLeast: number }>;

/** What a search may use. `spend` says whether it may take another step. */
export interface Means {
  examplesOf(pattern: Pattern): Examples;
  spend(): boolean;
}

function withFile(files: Files, name: string, active: boolean): Files {
  const known = files.get(pathKey(name));
  return new Map(files).set(pathKey(name), { name: known?.name ?? name, active: active || known?.active === true });
}

function folderOf(call: Count): string {
  return 'folder' in call ? pathKey(call.folder) : '';
}

function isMatch(call: Count, { name }: ImaginedFile): boolean {
  const nameAt = name.search(/[^/\\]*$/);
  return pathKey(name.slice(0, nameAt)) === folderOf(call) && call.pattern.match(name.slice(nameAt)) !== undefined;
}

/** What the call gives among just these files, if their names settle it. */
function answerAmong(files: Files, call: Call): boolean | undefined {
  if ('atLeast' in call) {
    const counted = [...files.values()].filter(({ active }) => active || call.kind === 'count_files');
    return counted.filter((file) => isMatch(call, file)).length >= call.atLeast;
  }
  if (!('path' in call)) return undefined;
  const file = files.get(pathKey(call.path));
  if (call.kind === 'active') return file?.active === true;
  return call.kind === 'file' || !file ? file !== undefined : undefined;
}

function breaksDenial(files: Files, claims: readonly Claim[]): boolean {
  return claims.some(({ call, holds }) => !holds && answerAmong(files, call) === true);
}

/** No made-up name can get round a denial of the very same regex. */
function isDenied(wanted: Count, claims: readonly Claim[]): boolean {
  return claims.some(
    ({ call, holds }) =>
      !holds &&
      'atLeast' in call &&
      call.atLeast <= wanted.atLeast &&
      (call.kind === 'count_files' || wanted.kind === 'count_active') &&
      folderOf(call) === folderOf(wanted) &&
      call.pattern.source === wanted.pattern.source,
  );
}

function meetCounts(files: Files, claims: readonly Claim[], means: Means): Files | 'impossible' | 'undecided' {
  if (!means.spend()) return 'undecided';
  if (breaksDenial(files, claims)) return 'impossible';
  const unmet = claims.find(({ call, holds }) => holds && answerAmong(files, call) === false)?.call;
  if (!unmet || !('atLeast' in unmet)) return files;
  if (isDenied(unmet, claims)) return 'impossible';

  const needsActive = unmet.kind === 'count_active';
  const { names, isAll } = means.examplesOf(unmet.pattern);
  const present = [...files.values()].filter((file) => isMatch(unmet, file)).map(({ name }) => name);
  let failure: 'impossible' | 'undecided' = isAll ? 'impossible' : 'undecided';
  for (const name of [...present, ...names.map((each) => ('folder' in unmet ? unmet.folder : '') + each)]) {
    const known = files.get(pathKey(name));
    if (known ? known.active || !needsActive || !isMatch(unmet, known) : !isMatch(unmet, { name, active: true }))
      continue;
    const result = meetCounts(withFile(files, name, needsActive), claims, means);
    if (typeof result !== 'string') return result;
    if (result === 'undecided') failure = result;
  }
  return failure;
}

/** Files among which the claims are right, as far as names go. Each is active unless a claim is against that. */
export function chooseFiles(
  installed: readonly string[],
  claims: readonly Claim[],
  means: Means,
): ImaginedFile[] | 'impossible' | 'undecided' {
  let named: Files = new Map(installed.map((name) => [pathKey(name), { name, active: false }]));
  for (const { call, holds } of claims) {
    if (holds && 'path' in call) named = withFile(named, call.path, call.kind === 'active');
  }
  const fewest = meetCounts(named, claims, means);
  if (typeof fewest === 'string') return fewest;
  const files = new Map(fewest);
  for (const [key, file] of fewest) {
    files.set(key, { ...file, active: true });
    if (breaksDenial(files, claims)) files.set(key, file);
  }
  return [...files.values()];
}
