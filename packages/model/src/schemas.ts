import * as z from 'zod';
import { createGroup, type Group } from './metadata/group.js';

const listOf = <T extends z.ZodType>(item: T, description: string): z.ZodOptional<z.ZodArray<T>> =>
  z.array(item).optional().describe(description);

const count = z.int().min(0).max(0xffff_ffff);
const condition = z
  .string()
  .optional()
  .describe('This applies only if the condition holds, as in: active("Other.esp") and not file("Patch.esp")');

const text = z
  .union([z.string(), z.array(z.object({ lang: z.string().describe('Such as en or pt_BR.'), text: z.string() }))])
  .describe('CommonMark in English, or a list of translations that includes English.');

const file = z
  .union([
    z.string(),
    z.object({
      name: z.string().describe('A path relative to the data folder; never a regex.'),
      display: z.string().optional().describe('Shown in place of the name.'),
      detail: text.optional(),
      condition,
      constraint: z.string().optional().describe('A condition. Unless it holds, the file counts as absent.'),
    }),
  ])
  .meta({ id: 'file' });

const message = z
  .object({
    type: z.enum(['say', 'warn', 'error']),
    content: text,
    subs: listOf(z.string(), 'Put in place of {0}, {1} and so on.'),
    condition,
  })
  .meta({ id: 'message' });

const cleaningData = z
  .object({
    crc: count.describe("The CRC-32 of the plugin's file."),
    util: z.string().describe('The program that checked it.'),
    itm: count.optional().describe('Identical-to-master records.'),
    udr: count.optional().describe('Deleted references.'),
    nav: count.optional().describe('Deleted navmeshes.'),
    detail: text.optional(),
    condition,
  })
  .meta({ id: 'cleaningData' });

const plugin = z.object({
  name: z.string().describe('A file name, or a regex if it holds any of : \\ * ? |'),
  url: listOf(z.union([z.string(), z.object({ link: z.string(), name: z.string() })]), 'Where it is hosted.'),
  group: z.string().optional().describe('The name of its group; default unless given.'),
  after: listOf(file, 'Plugins that it loads after, if they are installed.'),
  req: listOf(file, 'Files that it needs. It loads after those that are plugins.'),
  inc: listOf(file, 'Files that it does not work with.'),
  msg: listOf(message, 'Messages about it.'),
  tag: listOf(
    z.union([z.string(), z.object({ name: z.string(), condition })]),
    'Bash Tags to add, or with a leading - to remove.',
  ),
  dirty: listOf(cleaningData, 'Versions that need cleaning.'),
  clean: listOf(cleaningData, 'Versions known to be clean.'),
});

const group = z.object({
  name: z.string().describe('Case-sensitive. Defining a group again extends it.'),
  description: z.string().optional().describe('What it is for, in CommonMark.'),
  after: listOf(z.string(), 'The groups that it loads after. Any file may define them.'),
});

/** Checks a group as a file writes it, and fills in the defaults. */
export const groupSchema: z.ZodType<Group> = group.transform(createGroup);

/** A masterlist or userlist as plain YAML values, with aliases and merge keys resolved. Unknown keys are dropped. */
export const metadataFileSchema = z
  .object({
    bash_tags: listOf(z.string(), 'Bash Tag names to offer in editors.'),
    groups: listOf(group, 'Named sets of plugins that load after other sets.'),
    globals: listOf(message, 'Messages about no plugin in particular.'),
    plugins: listOf(plugin, 'Rules and messages for plugins.'),
  })
  .meta({ title: 'LOOT masterlist or userlist' });
