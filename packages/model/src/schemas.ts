import * as z from 'zod';
import { createGroup, type Group } from './metadata/group.js';
import { STRUCTURES } from './metadata/structures.js';

export { curationFileSchema } from './curation/schema.js';

/** Checks a group as a file writes it, and fills in the defaults. */
export const groupSchema: z.ZodType<Group> = STRUCTURES.group.transform(createGroup);

/** A masterlist or userlist as plain YAML values, with aliases and merge keys resolved. Unknown keys are dropped. */
export const metadataFileSchema = STRUCTURES.root.meta({ title: 'LOOT masterlist or userlist' });

/** What a key means in one of the maps of a metadata file, such as `after` in a `plugin`, if its schema says. */
export function describeKey(structure: keyof typeof STRUCTURES, key: string): string | undefined {
  const { shape }: { shape: Readonly<Record<string, z.ZodType>> } = STRUCTURES[structure];
  const schema = Object.hasOwn(shape, key) ? shape[key] : undefined;
  return (
    schema?.description ?? (schema instanceof z.ZodOptional ? (schema.unwrap() as z.ZodType).description : undefined)
  );
}
