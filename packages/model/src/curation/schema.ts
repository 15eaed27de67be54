import * as z from 'zod';

const plugin = z.string().optional().describe('The plugin that it is about. Leave it out for a general finding.');

const ignoredRule = z.strictObject({
  plugin: z.string().describe('The plugin that the rule is about.'),
  after: z.string().describe('The plugin that the masterlist makes it load after.'),
});

const hiddenFinding = z.union([
  z.strictObject({
    plugin,
    text: z.string().describe("A metadata message's whole text, in any of its languages."),
  }),
  z.strictObject({
    plugin,
    code: z.string().describe("The code of one of Loadstone's own findings."),
    other: z.string().optional().describe('The other file concerned, if there is one.'),
  }),
]);

/** `loadstone.yaml` as plain YAML values. */
export const curationFileSchema = z
  .strictObject({
    version: z.literal(1).optional(),
    frozen: z.array(z.string()).optional().describe('Plugins that keep their order among themselves.'),
    ignore: z.array(ignoredRule).optional().describe("The masterlist's rules to pass over."),
    hide: z.array(hiddenFinding).optional().describe('Findings to hide.'),
    userlists: z
      .array(z.string())
      .optional()
      .describe("A list's own userlists, relative to this file. They lie under the player's."),
  })
  .meta({ title: 'loadstone.yaml' });
