import type { Edit, UiCalls } from '@loadstone/core/workbench';
import * as z from 'zod/mini';
import { HttpError } from './guards.js';

const text = z.string();
const names = z.array(text);
const [someText, someNames, flag] = [z.optional(text), z.optional(names), z.optional(z.boolean())];
const folder = text.check(z.regex(/^[^\0]+$/));
const backup = z.int().check(z.positive());

/** Also what is stored between runs. */
export const pendingMoves = z.object({ plugins: names, order: names, orderStamp: text, base: text, text });
const namedOrder = z.object({ name: text, plugins: z.array(z.object({ name: text, active: flag })) });
const draft = z.strictObject({
  userlist: text,
  masterlist: someText,
  arranged: someNames,
  curation: someText,
  like: z.optional(z.union([z.literal('frozen'), namedOrder])),
  pending: z.optional(pendingMoves),
});
const setupRequest = z.union([
  z.strictObject({ id: text }),
  z.strictObject({ folder, game: someText, localPath: z.optional(folder), vortex: flag }),
]);

const links = { links: z.array(z.object({ earlier: text, later: text })) };
const ruleEdit = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('clear'), plugin: text }),
  z.object({
    kind: z.enum(['add', 'remove']),
    plugin: text,
    relation: z.enum(['after', 'before', 'requires', 'incompatible']),
    other: text,
    condition: someText,
  }),
]);

/** A new kind of edit does not compile until it has its fields here. */
const EDIT_FIELDS: Readonly<Record<Edit['kind'], z.core.$ZodShape>> = {
  add: { name: text, description: someText, after: someNames, before: someNames },
  remove: { name: text, moveTo: someText },
  rename: { from: text, to: text, merge: flag },
  link: links,
  unlink: links,
  describe: { name: text, description: text },
  assign: { group: text, plugins: names, force: flag },
  move: { plugins: names.check(z.minLength(1)), before: someText, orNearest: flag, force: flag },
  rules: { edits: z.array(ruleEdit) },
  keep: { force: flag },
};
const kinds = Object.entries(EDIT_FIELDS).map(([kind, fields]) => z.object({ ...fields, kind: z.literal(kind) }));
const edit = z.discriminatedUnion('kind', kinds as [(typeof kinds)[number]]);

const finding = z.object({ plugin: someText, text: someText, code: someText, other: someText });
const curationEdit = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['freeze', 'thaw']), plugins: someNames }),
  z.object({ kind: z.enum(['ignore', 'unignore']), plugin: text, after: text }),
  z.object({ kind: z.enum(['hide', 'unhide']), findings: z.array(finding) }),
]);

const setup = text;

/** Each call's arguments, in order. None names a file to write: those all come from the chosen set-up. */
const SHAPES: Readonly<Record<keyof UiCalls, Readonly<Record<string, z.ZodMiniType>>>> = {
  hello: { page: text, replaces: someText },
  goodbye: { page: text },
  session: { setup: someText },
  poll: { thorough: z.boolean(), setup: someText },
  offers: {},
  choose: { request: setupRequest },
  analyse: { setup, draft },
  review: { setup, draft },
  describe: { setup, draft, plugin: text },
  compare: { setup, draft, plugin: text, other: text },
  plan: { setup, draft, edit, masterlist: someText },
  stage: { setup, draft, edit, masterlist: someText },
  curate: { setup, draft, edit: curationEdit },
  winners: { setup, draft },
  compareOrder: { setup, draft, order: namedOrder },
  pendingRules: { setup, draft },
  compareUserlist: { setup, mine: text },
  earlierOrders: { setup },
  earlierOrder: { setup, backup },
  earlierUserlists: { setup },
  earlierUserlist: { setup, id: text },
  save: { setup, base: text, draft },
  saveChoices: { setup, base: text, text },
  hold: { setup, pending: z.optional(pendingMoves) },
  apply: { setup, draft, order: names, force: flag },
  undo: { setup, backup },
  restore: { setup, backup: z.optional(backup) },
  update: { setup },
  cancelUpdate: { setup },
  reread: { setup },
};

export function isCall(name: string): name is keyof UiCalls {
  return Object.hasOwn(SHAPES, name);
}

function parseArray(json: string): unknown[] | undefined {
  try {
    const given: unknown = JSON.parse(json);
    return Array.isArray(given) ? given : undefined;
  } catch {
    return undefined;
  }
}

function describeFault(issue: z.core.$ZodIssue): string {
  if (issue.code === 'invalid_type') return `should be of type ${issue.expected}`;
  if (issue.code === 'unrecognized_keys') return `cannot have ${issue.keys.join(' or ')}`;
  if (issue.code === 'invalid_value') return `should be one of ${issue.values.join(', ')}`;
  return issue.code === 'too_small' ? 'is empty or too small' : 'is not of a form that this call takes';
}

/** Throws a 400 that names the fault, unless `json` holds what the call takes. */
export function readArguments(call: keyof UiCalls, json: string): unknown[] {
  const shapes = Object.entries(SHAPES[call]);
  const given = parseArray(json);
  if (!given || given.length > shapes.length)
    throw new HttpError(400, `${call} takes a JSON array of the form [${shapes.map(([name]) => name).join(', ')}]`);
  return shapes.map(([name, shape], index) => {
    const value = given[index] ?? undefined;
    const issue = shape.safeParse(value).error?.issues[0];
    if (issue) throw new HttpError(400, `in ${call}, ${[name, ...issue.path].join('.')} ${describeFault(issue)}`);
    return value;
  });
}
