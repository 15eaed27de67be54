import type * as z from 'zod';
import { createGroup, type Group } from './metadata/group.js';
import { STRUCTURES } from './metadata/structures.js';

export { curationFileSchema } from './curation/schema.js';

/** Checks a group as a file writes it, and fills in the defaults. */
export const groupSchema: z.ZodType<Group> = STRUCTURES.group.transform(createGroup);

/** A masterlist or userlist as plain YAML values, with aliases and merge keys resolved. Unknown keys are dropped. */
export const metadataFileSchema = STRUCTURES.root.meta({ title: 'LOOT masterlist or userlist' });
