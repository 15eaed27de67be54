import { diagnose, hover, type Place, Project, type ProjectFiles, quickFixes, renameGroup } from '@loadstone/language';
import type { Diagnostic } from '@loadstone/model';
import { Failure, openSetup, type SetupOptions } from '@loadstone/setup';

/** The questions for which a changed file is read in full. They take and give plain data, so a thread can answer them. */
export class Analyst {
  readonly #options: SetupOptions;
  #player: Pick<ProjectFiles, 'loadOrder' | 'oldMasterlist'> = {};
  #last: Project | undefined;

  constructor(options: SetupOptions) {
    this.#options = options;
  }

  /** Reads the plugins that the options name, if any. Gives their names, and why they could not be read. */
  async readPlugins(): Promise<{ names: string[]; faults: string[] }> {
    const opened = await openSetup(this.#options);
    if (!opened.ok || !opened.setup.hasPlugins) return { names: [], faults: [] };
    try {
      const plugins = opened.setup.readPlugins('headers');
      const loadOrder = plugins.ok ? plugins.loadOrder : undefined;
      this.#player = { loadOrder, oldMasterlist: opened.setup.readOldMasterlist() };
      const faults = plugins.diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message);
      return { names: loadOrder?.plugins.map(({ name }) => name) ?? [], faults };
    } catch (error) {
      if (error instanceof Failure) return { names: [], faults: [error.message] };
      throw error;
    }
  }

  diagnose(files: ProjectFiles, edited?: string): Diagnostic[] {
    return diagnose(this.#open(files), edited);
  }

  hover(files: ProjectFiles, place: Place): ReturnType<typeof hover> {
    return hover(this.#open(files), place);
  }

  quickFixes(files: ProjectFiles, diagnostic: Diagnostic): ReturnType<typeof quickFixes> {
    return quickFixes(this.#open(files), diagnostic);
  }

  renameGroup(files: ProjectFiles, place: Place, to: string): ReturnType<typeof renameGroup> {
    return renameGroup(this.#open(files), place, to);
  }

  #open(files: ProjectFiles): Project {
    this.#last = new Project({ ...files, ...this.#player }, this.#last);
    return this.#last;
  }
}
