import type { UpdateOptions } from '@loadstone/setup';
import { openInputs } from '../inputs/open-inputs.js';
import type { Invocation, Outcome } from '../invocation.js';
import { plain } from '../output/text.js';

export async function update(invocation: Invocation, options: UpdateOptions): Promise<Outcome> {
  const setup = await openInputs(invocation, 'game');
  const result = await setup.update(options);
  invocation.report(result.diagnostics);
  if (!result.ok) {
    if (result.reason === 'unreachable') return { showsFiles: true };
    return { showsFiles: true, remarks: () => ['The download does not load, so nothing was replaced.'] };
  }

  const { changed, masterlist, prelude, previousMasterlist } = result;
  Object.assign(invocation.files, { masterlist, prelude }, previousMasterlist && { previousMasterlist });
  return {
    showsFiles: true,
    json: () => ({ changed: changed !== 'nothing' }),
    text: () => [
      plain(changed === 'nothing' ? `Already up to date: ${masterlist}` : `Updated ${result[changed] ?? masterlist}`),
    ],
    remarks: () =>
      changed === 'masterlist' && previousMasterlist
        ? [
            plain(`The one before is ${previousMasterlist}`),
            `If the update removed a group that you use, run: loadstone migrate --game ${setup.game?.id}`,
          ]
        : [],
  };
}
