import { join } from 'node:path';
import {
  type Layer,
  type Metadata,
  type needsPlugins,
  type Situation,
  type Surroundings,
  withCuration,
} from '@loadstone/core';
import type { ContentOptions } from '@loadstone/game';
import type { Diagnostic } from '@loadstone/model';
import { noMasterlist, noMetadata, noteOldMasterlist, warnOfMo2, warnOfVortex } from './advice.js';
import { Failure } from './failure.js';
import { isUnseenByVortex } from './find/find-curation.js';
import { MissingInput } from './missing-input.js';
import type { CurationOnDisk } from './read/curation-reader.js';
import type { Depth, Plugins } from './read/read-plugins.js';
import { SetupFiles } from './setup-files.js';
import type { Detail } from './storage/layer-cache.js';

/** What every use case can be told. */
export interface Reading extends Pick<ContentOptions, 'onProgress'> {
  /** For the metadata's messages. LOOT's own unless given. */
  readonly language?: string;
}

/** What a use case needs read. */
export interface Needs extends Reading {
  /** Stands in for the set-up's own files, so that nothing is said of those. */
  readonly metadata?: Metadata;
  /** Where they are optional, a game that was named but not found is only a note. */
  readonly plugins?: ReturnType<typeof needsPlugins>;
  readonly depth?: Depth;
  /** Stands in for the set-up's own, which is then not read. */
  readonly curation?: CurationOnDisk | undefined;
}

/** Gathers what `core`'s use cases work on from a set-up's files. */
export class SetupInputs extends SetupFiles {
  /** What is wrong with the set-up as it was found, before anything is read. */
  get diagnostics(): Diagnostic[] {
    return [...this.#lackOf(this.paths.masterlist), ...(this.found?.loot?.diagnostics ?? [])];
  }

  /** What `core`'s use cases work on, for a caller that runs them itself. */
  situation(detail: Detail = 'everything', needs: Needs = {}): Situation {
    return { ...this.surroundings(needs), metadata: this.readMetadata(detail) };
  }

  /** The same without the metadata, for an editor that holds its own. */
  surroundings({ language = this.language, metadata, ...needs }: Needs = {}): Surroundings {
    const { loadOrder, facts, install, diagnostics } = this.findPlugins(needs);
    const lack = loadOrder?.game && !this.hasMetadata ? [noMetadata(loadOrder.game)] : [];
    const { file } = (needs.plugins === 'none' ? undefined : (needs.curation ?? this.requireNamedCuration())) ?? {};
    const surroundings = {
      loadOrder,
      facts,
      language,
      diagnostics: [...(metadata ? this.#lackOf(metadata.masterlist) : this.diagnostics), ...diagnostics, ...lack],
      advice: loadOrder && [
        ...(install ? warnOfMo2(install, this.machine) : []),
        ...(metadata ? [] : this.#adviseOnMetadata()),
      ],
      oldMasterlist: () => this.#tryOldMasterlist(),
      otherProfiles: install && this.profilesSharingUserlist,
      profileUserlist: install?.mo2Profile && join(install.mo2Profile, 'userlist.yaml'),
      isCurationUnseenByVortex:
        file && this.found && !this.options.config && isUnseenByVortex(file.name, this.found, this.machine),
      hiddenInLoot: this.found?.loot?.hiddenMessages,
      isVortexUserlist: this.editsVortexUserlist,
    };
    return file ? withCuration(surroundings, file) : surroundings;
  }

  /** A slip in the name must not pass for a profile with nothing frozen. */
  protected requireNamedCuration(): CurationOnDisk | undefined {
    const curation = this.readCuration(this.curationPath);
    if (curation && !curation.bytes && this.options.config)
      throw new Failure('io', `could not read ${curation.file.name}: there is no such file`);
    return curation;
  }

  protected findPlugins({
    plugins = 'optional',
    depth,
    onProgress,
  }: Needs): Partial<Plugins> & { diagnostics: readonly Diagnostic[] } {
    if (plugins === 'none' || (plugins === 'optional' && !this.hasPlugins)) return { diagnostics: [] };
    if (!this.hasPlugins) {
      const help = 'name a game and its folder, a Mod Organizer 2 instance, or a file of plugins';
      throw new MissingInput(
        'there are no plugins to work on, as no game was found',
        help,
        'game',
        'folders',
        'plugins',
      );
    }
    const reading = this.readPlugins(depth, { onProgress });
    const missing = !reading.ok && reading.reason === 'not-found' && reading.diagnostics.at(-1);
    if (!missing) return reading;
    const { gamePath, localPath, myGamesPath, mo2Instance, mo2Profile } = this.options;
    const isNeeded =
      plugins === 'required' || (gamePath ?? localPath ?? myGamesPath ?? mo2Instance ?? mo2Profile) !== undefined;
    const note = { severity: 'info', message: `${missing.message}, so no plugins were read` } as const;
    return { diagnostics: [{ ...missing, remedies: [{ kind: 'give', inputs: ['folders'] }], ...(!isNeeded && note) }] };
  }

  #lackOf(masterlist: unknown): Diagnostic[] {
    return this.game && masterlist === undefined ? [noMasterlist(this.game)] : [];
  }

  #adviseOnMetadata(): Diagnostic[] {
    const { masterlist, userlists, plugins } = this.options;
    const found = masterlist === undefined ? this.paths.masterlist : undefined;
    const isAllFound = (masterlist ?? userlists ?? plugins) === undefined;
    return [
      ...(this.found && isAllFound ? warnOfVortex(this.found, this.machine) : []),
      ...(found && this.game ? noteOldMasterlist(found, this.game) : []),
    ];
  }

  #tryOldMasterlist(): Layer | undefined {
    try {
      return this.readOldMasterlist();
    } catch {
      // It only improves an offer.
      return undefined;
    }
  }
}
