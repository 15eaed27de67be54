import type { UiCalls } from '@loadstone/core/workbench';
import * as z from 'zod/mini';

const text = z.string();
const names = z.array(text);
const draft = z.strictObject({ userlist: text, masterlist: z.optional(text), arranged: z.optional(names) });
const setupRequest = z.union([
  z.strictObject({ id: text }),
  z.strictObject({
    folder: text.check(z.minLength(1)),
    game: z.optional(text),
    localPath: z.optional(text),
    vortex: z.optional(z.boolean()),
  }),
]);
/** Planning writes nothing, so an edit's own fields are left to the planners. */
const edit = z.looseObject({ kind: text });

/** Each call's arguments. None names a file to write: those all come from the chosen set-up. */
const SHAPES: Readonly<Record<keyof UiCalls, readonly z.ZodMiniType[]>> = {
  session: [],
  poll: [z.boolean()],
  offers: [],
  choose: [setupRequest],
  analyse: [text, draft],
  review: [text, draft],
  describe: [text, draft, text],
  compare: [text, draft, text, text],
  plan: [text, draft, edit, z.optional(text)],
  save: [text, text, draft],
  apply: [text, draft, names, z.optional(z.boolean())],
  restore: [text, z.optional(z.int())],
  update: [text],
  reread: [text],
};

export function isCall(name: string): name is keyof UiCalls {
  return Object.hasOwn(SHAPES, name);
}

/** Gives `undefined` unless `json` holds what the call takes. */
export function readArguments(call: keyof UiCalls, json: string): unknown[] | undefined {
  let given: unknown;
  try {
    given = JSON.parse(json);
  } catch {
    return undefined;
  }
  const shapes = SHAPES[call];
  if (!Array.isArray(given) || given.length > shapes.length) return undefined;
  const args = given.map((value) => value ?? undefined);
  return shapes.every((shape, index) => shape.safeParse(args[index]).success) ? args : undefined;
}
