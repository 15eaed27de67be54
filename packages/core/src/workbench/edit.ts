import type { Planned, Refused } from '../use-cases/change.js';

export type { Edit, Fix } from '../use-cases/change.js';

/** What an editor has changed, or may change, laid over the files that stay as they are. */
export interface Draft {
  readonly userlist: string;
  /** An edited copy, in place of the masterlist. */
  readonly masterlist?: string;
  /** The order as the user last arranged it. Sorting starts from it, as it will once it is applied. */
  readonly arranged?: readonly string[];
}

/** An edit's outcome, as plain data. */
export type Plan = Planned | Refused;
