import { findSetups } from '@loadstone/setup';
import { argumentsPicking, asCommandLine } from '../input-options.js';
import type { Invocation, Outcome } from '../invocation.js';
import { plain } from '../output/text.js';

const NONE_FOUND = [
  'No game was found. Name yours with --game and --game-path,',
  'or a portable Mod Organizer 2 with --mo2-instance.',
];

export async function games({ host }: Invocation): Promise<Outcome> {
  const setups = await findSetups(host);
  return {
    json: () => ({ games: setups.map((setup) => ({ ...setup, flags: argumentsPicking(setup, setups) })) }),
    text: (style) =>
      setups.flatMap((setup, index) => [
        ...(index > 0 ? [''] : []),
        style.bold(plain(setup.label)) + (setup.kind === 'mo2' && setup.isSelected ? ' (selected)' : ''),
        `  ${style.dim(plain(setup.folder))}`,
        `  ${plain(asCommandLine(argumentsPicking(setup, setups)))}`,
      ]),
    remarks: () => (setups.length === 0 ? NONE_FOUND : []),
  };
}
