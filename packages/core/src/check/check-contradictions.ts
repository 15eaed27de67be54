import { WitnessFinder } from '@loadstone/conditions/internal';
import {
  type CleaningData,
  type Diagnostic,
  type FileReference,
  foldName,
  isNamePattern,
  type PluginMetadata,
  type SourceLocation,
} from '@loadstone/model';
import { documentsOf, type Metadata } from '../load/load-metadata.js';
import { formatCrc } from '../load/metadata-items.js';

interface Statement {
  readonly location?: SourceLocation;
}

/** Two statements of one plugin's metadata that are about the same thing. */
type Clash<T> = readonly [first: T, second: T];

function contradiction(
  message: string,
  help: string,
  { location }: Statement,
  other?: Statement & { says: string },
): Diagnostic {
  const related = other && { related: [{ message: other.says, ...other.location }] };
  return { severity: 'warning', code: 'contradiction', message, ...location, ...related, help };
}

function clashes<T>(firsts: readonly T[], seconds: readonly T[], keyOf: (item: T) => unknown): Clash<T>[] {
  if (firsts.length === 0 || seconds.length === 0) return [];
  const byKey = new Map<unknown, T[]>();
  for (const first of firsts) byKey.set(keyOf(first), [...(byKey.get(keyOf(first)) ?? []), first]);
  return seconds.flatMap((second) => (byKey.get(keyOf(second)) ?? []).map((first) => [first, second] as const));
}

type Disputable = 'req' | 'inc' | 'dirty' | 'clean';

/** What some entry has under the one key, and some entry under the other. */
function sharedKeys<Key extends Disputable>(
  entries: readonly PluginMetadata[],
  first: Key,
  second: Key,
  keyOf: (item: PluginMetadata[Key][number]) => unknown,
): Set<unknown> {
  const [seen, shared] = [new Set(), new Set()];
  for (const entry of entries) for (const item of entry[first]) seen.add(keyOf(item));
  for (const entry of entries) for (const item of entry[second]) if (seen.has(keyOf(item))) shared.add(keyOf(item));
  return shared;
}

const nameOf = ({ name }: FileReference): string => foldName(name);
const crcOf = ({ crc }: CleaningData): number => crc;
const given = (...conditions: (string | undefined)[]): string[] => conditions.filter((each) => each !== undefined);

function clashesWithItself({ name, inc }: PluginMetadata, finder: WitnessFinder): Diagnostic[] {
  return inc
    .filter((file) => nameOf(file) === foldName(name) && finder.find(given(file.condition), [name]).kind === 'possible')
    .map((file) =>
      contradiction(
        `${name} is said to be incompatible with itself`,
        'name the plugin that was meant, or delete this',
        file,
      ),
    );
}

function isUnmeetable(plugin: string, [required, banned]: Clash<FileReference>, finder: WitnessFinder): boolean {
  const verdict = finder.find(given(required.condition, required.constraint, banned.condition), [plugin, banned.name]);
  if (verdict.kind !== 'possible') return false;
  // A file may be needed, and yet one version of it be ruled out.
  const bansOneVersion = verdict.assumes.some((call) => finder.asksAbout(call, banned.name));
  return !bansOneVersion || given(required.condition, required.constraint).length > 0;
}

function clashesWithin({ name, req, inc, dirty, clean }: PluginMetadata, finder: WitnessFinder): Diagnostic[] {
  const help = 'delete one of the two, or give them conditions that exclude each other';
  const files = clashes(req, inc, nameOf)
    .filter((clash) => isUnmeetable(name, clash, finder))
    .map(([required, banned]) =>
      contradiction(`${name} both requires ${banned.name} and is incompatible with it`, help, banned, {
        ...required,
        says: 'it is required here',
      }),
    );
  const versions = clashes(dirty, clean, crcOf)
    .filter(([a, b]) => finder.find(given(a.condition, b.condition)).kind === 'possible')
    .map(([asDirty, asClean]) => {
      const message = `the version of ${name} with the CRC ${formatCrc(asClean.crc)} is said to be both dirty and clean`;
      return contradiction(message, help, asClean, { ...asDirty, says: 'it is called dirty here' });
    });
  return [...files, ...versions];
}

/** What the given entries say that cannot hold, by itself or together with what other entries say of their plugins. */
export function findContradictions(metadata: Metadata, entries: readonly PluginMetadata[]): Diagnostic[] {
  if (entries.length === 0) return [];
  const finder = new WitnessFinder();
  const all = documentsOf(metadata).flatMap(({ plugins }) => plugins);
  // Merging every plugin's metadata would try every regex, so only those that mention a disputed thing are merged.
  const names = sharedKeys(all, 'req', 'inc', nameOf);
  const crcs = sharedKeys(all, 'dirty', 'clean', crcOf);
  const isDisputedFile = (file: FileReference): boolean => names.has(nameOf(file));
  const isDisputedCrc = ({ crc }: CleaningData): boolean => crcs.has(crc);
  const isDisputed = ({ req, inc, dirty, clean }: PluginMetadata): boolean =>
    inc.some(isDisputedFile) || req.some(isDisputedFile) || dirty.some(isDisputedCrc) || clean.some(isDisputedCrc);
  const disputed = entries
    .filter(isDisputed)
    .map((entry) => (!isNamePattern(entry.name) && metadata.merged.metadataOf(entry.name)) || entry);
  return [
    ...entries
      .filter(({ name, inc }) => inc.length > 0 && !isNamePattern(name))
      .flatMap((entry) => clashesWithItself(entry, finder)),
    ...disputed.flatMap((entry) => clashesWithin(entry, finder)),
  ];
}
