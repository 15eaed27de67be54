import * as z from 'zod';

const listOf = <T extends z.ZodType>(item: T, description: string): z.ZodOptional<z.ZodArray<T>> =>
  z.array(item).optional().describe(description);

const count = z.int().min(0).max(0xffff_ffff);
const condition = z
  .string()
  .optional()
  .describe('This applies only if the condition holds, as in: active("Other.esp") and not file("Patch.esp")');

const translation = z.object({ lang: z.string().describe('Such as en or pt_BR.'), text: z.string() });

const text = z
  .union([z.string(), z.array(translation)])
  .describe('CommonMark in English, or a list of translations that includes English.');

const file = z.object({
  name: z.string().describe('A path relative to the data folder; never a regex.'),
  display: z.string().optional().describe('Shown in place of the name.'),
  detail: text.optional(),
  condition,
  constraint: z.string().optional().describe('A condition. Unless it holds, the file counts as absent.'),
});

const nameOrFile = z.union([z.string(), file]).meta({ id: 'file' });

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

const link = z.object({ link: z.string(), name: z.string() });

const tag = z.object({ name: z.string(), condition });

const plugin = z.object({
  name: z.string().describe('A file name, or a regex if it holds any of : \\ * ? |'),
  url: listOf(z.union([z.string(), link]), 'Where it is hosted.'),
  group: z.string().optional().describe('The name of its group; default unless given.'),
  after: listOf(nameOrFile, 'Plugins that it loads after, if they are installed.'),
  req: listOf(nameOrFile, 'Files that it needs. It loads after those that are plugins.'),
  inc: listOf(nameOrFile, 'Files that it does not work with.'),
  msg: listOf(message, 'Messages about it.'),
  tag: listOf(z.union([z.string(), tag]), 'Bash Tags to add, or with a leading - to remove.'),
  dirty: listOf(cleaningData, 'Versions that need cleaning.'),
  clean: listOf(cleaningData, 'Versions known to be clean.'),
});

const group = z.object({
  name: z.string().describe('Case-sensitive. Defining a group again extends it.'),
  description: z.string().optional().describe('What it is for, in CommonMark.'),
  after: listOf(z.string(), 'The groups that it loads after. Any file may define them.'),
});

const root = z.object({
  bash_tags: listOf(z.string(), 'Bash Tag names to offer in editors.'),
  groups: listOf(group, 'Named sets of plugins that load after other sets.'),
  globals: listOf(message, 'Messages about no plugin in particular.'),
  plugins: listOf(plugin, 'Rules and messages for plugins.'),
});

/** Every map that a metadata file can hold. This is the one list of keys: all other code is checked against it. */
export const STRUCTURES = { root, group, plugin, file, message, translation, tag, link, cleaning: cleaningData };
