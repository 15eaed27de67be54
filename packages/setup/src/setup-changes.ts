import {
  type Change,
  type ChangeContext,
  type ChangePlan,
  type CurationEdit,
  combineLayers,
  isCurationEdit,
  needsPlugins,
  type Planned,
  type PlannedCuration,
  planChange,
  planCuration,
  type Refused,
  type Surroundings,
} from '@loadstone/core';
import { findPath } from '@loadstone/game';
import { findChangedFiles, lockFiles, lockFolders } from '@loadstone/game/internal';
import type { Diagnostic } from '@loadstone/model';
import { type AppliedOrder, type ApplyRequest, applyOrder } from './apply/apply-order.js';
import { Failure } from './failure.js';
import { MissingInput } from './missing-input.js';
import { type Reading, SetupInputs } from './setup-inputs.js';
import { backupsFolder } from './storage/own-folders.js';
import { UserlistFile } from './storage/userlist-file.js';

/** What a plan has beside core's own: the file that `commit` writes. */
export interface PlannedFile {
  /** For a change to `loadstone.yaml`, this is that file. */
  readonly userlist: UserlistFile;
  /** Where `curationText` goes. */
  readonly curationFile?: UserlistFile;
  /** Its text when the plan was made. */
  readonly before: string;
  /** Whether it was planned despite gaps. */
  readonly force?: boolean;
  /** The game's order, for a plan that rests on it: a move, keeping or freezing. It is not written over another. */
  readonly madeOn?: readonly string[];
}

type AnyChange = Change | CurationEdit;

/** A change as planned for one set-up. */
export type SetupPlan<Kind extends AnyChange['kind'] = Change['kind']> =
  ((Kind extends Change['kind'] ? Exclude<ChangePlan<Kind>, Refused> : PlannedCuration) & PlannedFile) | Refused;

/** What came of writing a plan. */
export interface Committed {
  readonly ok: boolean;
  /** Whether any file was changed. */
  readonly written: boolean;
  /** Set if nothing was written because another program wrote first. */
  readonly isStale?: boolean;
  /** Where the old text is. */
  readonly backup?: string;
  readonly diagnostics: readonly Diagnostic[];
}

/** A plan, and what came of writing it if that was tried. The diagnostics are those of both. */
export type Edited<Kind extends AnyChange['kind'] = Change['kind']> = SetupPlan<Kind> & {
  readonly committed?: Committed;
};

interface PlanOptions extends Reading {
  readonly onPlanning?: ChangeContext['onProgress'];
  /** For a migration, the old masterlist, if not the one that the last update replaced. */
  readonly from?: string;
}

const REORDERED: Diagnostic = {
  severity: 'error',
  code: 'changed-since-read',
  message: 'the load order or its rules have changed since this was planned, so nothing was written',
};

function orderUnder({ kind }: AnyChange, { loadOrder }: Surroundings): string[] | undefined {
  return ['move', 'keep', 'freeze'].includes(kind) ? loadOrder?.plugins.map(({ name }) => name) : undefined;
}

/** Plans changes to a set-up, and writes them. */
export class SetupChanges extends SetupInputs {
  /** Which plugins each sort said were moved, so that applying its order moves those lines and no others. */
  protected readonly moved = new WeakMap<readonly string[], readonly string[]>();

  /** Works out a change to the userlist or to `loadstone.yaml`, or why it is refused. Nothing is written until `commit`. */
  plan<C extends AnyChange>(change: C, options: PlanOptions = {}): SetupPlan<C['kind']> {
    const plan = isCurationEdit(change)
      ? this.#planCuration(change, options)
      : this.#planChange(change as Change, options);
    return plan as SetupPlan<C['kind']>;
  }

  /** Writes a plan, unless the files have changed since it was made. A move's rules and order are one change. */
  commit(plan: (Planned | PlannedCuration) & PlannedFile): Committed {
    const { userlist: file, text, curationFile, force, summary } = plan;
    const { arranged, curationText } = plan.file === 'curation' ? {} : plan;
    const texts = text === file.text ? [] : [{ file, text }];
    if (curationFile && curationText !== undefined) texts.push({ file: curationFile, text: curationText });
    // An order also rests on the files that it leaves as they are.
    const hasOtherRules = arranged && [file, curationFile].some((each) => each?.isStale());
    if (hasOtherRules || (plan.madeOn && !this.#hasOrder(plan.madeOn)))
      return { ok: false, written: false, isStale: true, diagnostics: [REORDERED] };
    if (arranged) {
      const { moved } = plan as Partial<Extract<ChangePlan<'move'>, { ok: true }>>;
      const { ok, backup, diagnostics } = this.apply(arranged, { force, texts, moved, label: summary });
      const isStale = diagnostics.some(({ code }) => code === 'changed-since-read');
      return { ok, written: backup !== undefined, isStale, backup, diagnostics };
    }
    if (texts.length === 0) return { ok: true, written: false, diagnostics: [] };
    const { backup, isStale, diagnostics, notes = [] } = file.save(text);
    const ok = diagnostics.length === 0;
    return { ok, written: ok, isStale, backup, diagnostics: [...diagnostics, ...notes] };
  }

  /** Plans and commits. If another program writes in between, it plans again on the new text, and lets no Loadstone in. */
  edit<C extends AnyChange>(
    change: C,
    { dryRun, ...options }: PlanOptions & { readonly dryRun?: boolean } = {},
  ): Edited<C['kind']> {
    const attempt = (): Edited<C['kind']> => {
      const plan = this.plan<AnyChange>(change, options);
      const committed = plan.ok && !dryRun ? this.commit(plan) : undefined;
      const diagnostics = [...plan.diagnostics, ...(committed?.diagnostics ?? [])];
      return { ...plan, committed, diagnostics } as Edited<C['kind']>;
    };
    const first = attempt();
    if (!first.committed?.isStale) return first;
    this.refresh();
    const folders = change.kind === 'move' ? [backupsFolder(this.machine)] : [];
    const { userlist, curationFile } = first as PlannedFile;
    const files = [userlist, ...(change.kind === 'move' && curationFile ? [curationFile] : [])].map(({ path }) => path);
    return lockFolders(folders, () => lockFiles(files, attempt));
  }

  /** Writes an order after a backup, and reads it back. Unless forced, it refuses if part of the set-up was not found. */
  apply(
    order: readonly string[],
    { force = false, ...more }: Partial<Pick<ApplyRequest, 'force' | 'texts' | 'label' | 'moved'>> = {},
  ): AppliedOrder {
    const plugins = this.readPlugins('headers');
    if (!plugins.ok) return { ok: false, inForce: 'old', diagnostics: plugins.diagnostics };
    if (!plugins.install) throw new Failure('usage', 'a list or a snapshot has no game behind it to apply an order to');
    const applied = applyOrder({
      texts: more.texts,
      label: more.label,
      moved: more.moved ?? this.moved.get(order),
      install: plugins.install,
      options: this.requireInstall().options,
      gaps: plugins.gaps,
      order,
      force,
      backupsFolder: backupsFolder(this.machine),
    });
    if (applied.backup) this.refresh();
    return applied;
  }

  #hasOrder(names: readonly string[]): boolean {
    const reading = this.readPlugins('headers');
    // Applying tells why there are no plugins.
    if (!reading.ok) return true;
    if (reading.install && findChangedFiles(reading.install).length > 0) return false;
    return reading.loadOrder.plugins.map(({ name }) => name).join('\n') === names.join('\n');
  }

  #planChange(change: Change, { from, onPlanning, ...reading }: PlanOptions): SetupPlan {
    if (change.kind === 'migrate') this.#requireMigrationFiles();
    const curation = needsPlugins(change) === 'none' ? undefined : this.requireNamedCuration();
    const surroundings = this.surroundings({ ...reading, curation, plugins: needsPlugins(change) });
    const { file, target } = this.openUserlist(change.kind === 'rules' ? 'everything' : 'ordering');
    const plan = planChange(change, {
      ...surroundings,
      oldMasterlist: () => this.readOldMasterlist(from),
      userlist: target,
      onProgress: onPlanning,
    });
    const diagnostics = [...new Set([...(surroundings.diagnostics ?? []), ...plan.diagnostics])];
    return {
      ...plan,
      diagnostics,
      ...(plan.ok && {
        userlist: file,
        curationFile: curation && new UserlistFile(curation.file.name, curation.bytes),
        before: file.text,
        madeOn: orderUnder(change, surroundings),
        force: 'force' in change && change.force,
      }),
    } as SetupPlan;
  }

  #planCuration(edit: CurationEdit, reading: Reading): SetupPlan<CurationEdit['kind']> {
    const curation = this.readCuration(this.curationPath);
    if (!curation)
      throw new MissingInput(
        'there is no userlist for loadstone.yaml to lie beside',
        'name the file; it is created if need be',
        'config',
      );
    const isAboutFindings = edit.kind === 'hide' || edit.kind === 'unhide';
    const plugins = edit.kind === 'freeze' ? 'required' : 'optional';
    const needs = { ...reading, curation, plugins, depth: isAboutFindings ? 'contents' : 'headers' } as const;
    const situation =
      edit.kind === 'freeze' || edit.kind === 'thaw'
        ? { ...this.surroundings(needs), metadata: combineLayers({}) }
        : this.situation(isAboutFindings ? 'everything' : 'ordering', needs);
    const plan = planCuration(edit, situation);
    const diagnostics = [...new Set([...(situation.diagnostics ?? []), ...plan.diagnostics])];
    const userlist = new UserlistFile(curation.file.name, curation.bytes);
    return plan.ok
      ? { ...plan, diagnostics, userlist, before: userlist.text, madeOn: orderUnder(edit, situation) }
      : { ...plan, diagnostics };
  }

  #requireMigrationFiles(): void {
    const { masterlist, userlists } = this.paths;
    const userlist = userlists.at(-1);
    if (masterlist === undefined) throw new MissingInput('the new masterlist is not known', 'name it', 'masterlist');
    if (userlist === undefined) throw new MissingInput('there is no userlist to migrate', 'name it', 'userlist');
    if (!findPath(userlist)) throw new Failure('io', `could not read the userlist ${userlist}: there is no such file`);
  }
}
