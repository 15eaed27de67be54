import * as z from 'zod/mini';
import { type History, mapHistory, stepsOf } from './history.js';
import { type CutFile, cutFile, shelveFile, unshelveFile } from './pieces.js';
import { FILE_KEYS, filesIn, mapFiles, type TextFile, type Workspace } from './workspace.js';

const FORMAT_VERSION = 2;

type OtherFile = Exclude<(typeof FILE_KEYS)[number], 'userlist'>;

const fileFacts = {
  name: z.string(),
  encoding: z.enum(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252']),
  byteOrderMark: z.boolean(),
  bundled: z.optional(z.boolean()),
};

const settings = {
  preset: z.optional(z.string()),
  game: z.optional(z.string()),
  codePage: z.optional(z.number()),
  arranged: z.optional(z.array(z.string())),
};

function filesAs<File extends z.ZodMiniType>(
  file: File,
): { userlist: File } & Record<OtherFile, z.ZodMiniOptional<File>> {
  const optional = Object.fromEntries(FILE_KEYS.map((key) => [key, z.optional(file)]));
  return { ...(optional as Record<OtherFile, z.ZodMiniOptional<File>>), userlist: file };
}

const plainStep = z.looseObject({ ...settings, ...filesAs(z.object({ ...fileFacts, text: z.string() })) });

/** What the releases 0.1.0 and 0.2.0 stored. */
const firstFormat = z.object({
  version: z.literal(1),
  history: z.object({ past: z.array(plainStep), present: plainStep, future: z.array(plainStep) }),
});

/** Steps give their files by position in `files`, and files their text by positions in `pieces`. */
const format = z.object({
  version: z.literal(FORMAT_VERSION),
  pieces: z.array(z.string()),
  files: z.array(z.object({ ...fileFacts, pieces: z.array(z.number()) })),
  steps: z.array(z.looseObject({ ...settings, ...filesAs(z.number()) })),
  present: z.number(),
});

/** Numbers things in the order in which they are first met. */
function numberOf<T>(numbers: Map<T, number>, thing: T): number {
  if (!numbers.has(thing)) numbers.set(thing, numbers.size);
  return numbers.get(thing) ?? 0;
}

/** The work as it is stored, with each piece of text once. */
export function packWork(history: History): object {
  const files = new Map<CutFile, number>();
  const pieces = new Map<string, number>();
  const steps = stepsOf(history).map((step, index, all) => {
    const numbered = FILE_KEYS.map((key) => {
      const file = step[key];
      return [key, file && numberOf(files, cutFile(file, all[index - 1]?.[key]))];
    });
    return { ...step, ...Object.fromEntries(numbered) };
  });
  return {
    version: FORMAT_VERSION,
    files: [...files.keys()].map((file) => ({ ...file, pieces: file.pieces.map((piece) => numberOf(pieces, piece)) })),
    pieces: [...pieces.keys()],
    steps,
    present: history.past.length,
  };
}

/** Nothing if it is damaged, or in another format. */
export function unpackWork(value: unknown): History | undefined {
  const { data } = format.safeParse(value);
  if (!data) return undefined;
  let isWhole = true;
  const at = <T>(list: readonly T[], index: number): T => {
    isWhole &&= index in list;
    return list[index] as T;
  };
  const files = data.files.map((file) => shelveFile({ ...file, pieces: file.pieces.map((n) => at(data.pieces, n)) }));
  const steps = data.steps.map((step): Workspace => {
    const found = FILE_KEYS.map((key) => [key, step[key] === undefined ? undefined : at(files, step[key])]);
    return { ...step, ...Object.fromEntries(found) };
  });
  const present = at(steps, data.present);
  if (!isWhole) return undefined;
  return {
    past: steps.slice(0, data.present),
    present: mapFiles(present, (file) => unshelveFile(file)),
    future: steps.slice(data.present + 1),
  };
}

/**
 * Reads what an earlier release stored. Those saved the examples too, which are `nothing` unless they were changed.
 * A changed one is the user's work, but its files are marked as an example's, so that they stay out of real ones.
 */
export function migrateWork(value: unknown): History | 'nothing' | 'unreadable' {
  if (!firstFormat.safeParse(value).success) return 'unreadable';
  // Not zod's copy, in which steps would no longer share files.
  const { history } = value as { history: History };
  const isOwn = ({ text, bundled }: TextFile): boolean => text !== '' && !bundled;
  if (!stepsOf(history).flatMap(filesIn).some(isOwn)) return 'nothing';
  return mapHistory(history, ({ preset, ...step }) =>
    preset === undefined ? step : mapFiles(step, (file) => (file.bundled ? file : { ...file, bundled: true })),
  );
}

/** One step that was stored by itself, if it is whole. */
export function readStep(value: unknown): Workspace | undefined {
  return plainStep.safeParse(value).data;
}
