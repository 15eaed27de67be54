import { type Diagnostic, escapeMarkdown, type Input, nameAsArgument, type Remedy } from '@loadstone/model';
import { asCommandLine } from '../input-options.js';

const MOST_COMMANDS = 5;

const FLAGS: Record<Input, string> = {
  game: '--game',
  folders: '--game-path, --local-path, --mo2-instance, --mo2-profile',
  'game-folder': '--game-path',
  'local-folder': '--local-path',
  'code-page': '--code-page',
  plugins: '--plugins',
  masterlist: '--masterlist',
  'old-masterlist': '--from',
  prelude: '--prelude',
  userlist: '--userlist',
  config: '--config',
};

/** The help with one remedy added. `inputs` are this run's own flags. */
function word(help: string, remedy: Remedy, inputs: string): string {
  // It has a line to itself, so that it can be copied.
  const withCommand = (...words: string[]): string => `${help}\nloadstone ${words.join(' ')} ${inputs}`.trimEnd();
  switch (remedy.kind) {
    case 'give': {
      const flags = remedy.inputs.map((input) => FLAGS[input]).join(', ');
      if (remedy.value === undefined) return `${help} (${flags})`;
      return `${help} (${flags} "${remedy.value}")`;
    }
    case 'name-instance':
      return `to sort those, give --mo2-instance "${remedy.folder}"`;
    case 'use-vortex':
      return 'to use them, add --vortex';
    case 'update-masterlist':
      return `${help} with: loadstone update${remedy.game ? ` --game ${remedy.game}` : ''}`;
    case 'migrate':
      return 'if a masterlist update removed it, run: loadstone migrate --from OLD_MASTERLIST';
    case 'remove-rule': {
      const others = remedy.relations.map((relation) => `--${relation} ${nameAsArgument(remedy.other)}`);
      return withCommand('rules remove', nameAsArgument(remedy.plugin), ...others);
    }
    case 'unlink-groups':
      return withCommand('groups unlink', nameAsArgument(remedy.later), '--after', nameAsArgument(remedy.earlier));
    case 'ignore-rule':
      return withCommand('rules ignore', nameAsArgument(remedy.plugin), '--after', nameAsArgument(remedy.after));
    case 'freeze':
    case 'keep':
      return withCommand(remedy.kind);
    // Unnamed, so that all the plugins of one finding can share it.
    case 'thaw':
      return `${help}: loadstone thaw PLUGIN`;
    case 'sort':
      return withCommand(
        'sort --apply',
        ...(remedy.like === undefined ? [] : ['--like', asCommandLine([remedy.like])]),
      );
    case 'force':
      return `${help} (--force)`;
    case 'undo':
      return `${help}: loadstone undo`;
    case 'respell':
      return help;
  }
}

/** Puts a diagnostic's remedies into its help, as commands and flags. */
export function wordRemedies(diagnostic: Diagnostic, inputs: string): Diagnostic {
  const { remedies = [], cause } = diagnostic;
  if (remedies.length === 0) return diagnostic;
  const help = remedies
    .slice(0, MOST_COMMANDS)
    .reduce((text, remedy) => word(text, remedy, inputs), diagnostic.help ?? '')
    .trim();
  if (help === '') return diagnostic;
  return { ...diagnostic, help, ...(cause?.help && { cause: { ...cause, help: escapeMarkdown(help) } }) };
}
