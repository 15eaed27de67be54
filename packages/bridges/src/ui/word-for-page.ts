import type { Diagnostic } from '@loadstone/model';

/** The page says these in its own way, with a button in place of the command. */
const SAID_BY_THE_PAGE = ['no-masterlist', 'old-masterlist'];

const REOPEN = "press the game's name at the top, give its folder, and under More options";
const HELP = new Map([
  ['vortex-rules-unused', `to use them, ${REOPEN} choose Vortex's rules`],
  ['guessed-folder', `${REOPEN} give this copy's own folder of Plugins.txt`],
]);

/** Puts a set-up's advice in terms of the page, whose user types no flags. */
export function wordForPage(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics
    .filter(({ code }) => !SAID_BY_THE_PAGE.includes(code))
    .map((diagnostic) => (HELP.has(diagnostic.code) ? { ...diagnostic, help: HELP.get(diagnostic.code) } : diagnostic));
}
