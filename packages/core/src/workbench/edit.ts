import type { NamedOrder } from '../curating/index.js';
import type { Planned, Refused } from '../use-cases/change.js';

export type { Edit, Fix } from '../use-cases/change.js';

/** What an editor has changed, or may change, laid over the files that stay as they are. */
export interface Draft {
  readonly userlist: string;
  /** An edited copy, in place of the masterlist. */
  readonly masterlist?: string;
  /** The order as the user last arranged it. Sorting starts from it, as it will once it is applied. */
  readonly arranged?: readonly string[];
  /** The text of `loadstone.yaml`, in place of the ground's. */
  readonly curation?: string;
  /** An order to adopt, around which the other plugins are placed. `frozen` is the one that was frozen. */
  readonly like?: NamedOrder | 'frozen';
}

/** An edit's outcome, as plain data. */
export type Plan = Planned | Refused;
