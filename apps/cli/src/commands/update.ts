import { existsSync } from 'node:fs';
import { loadLayer } from '@loadstone/core';
import { type Diagnostic, LIMITS } from '@loadstone/model';
import { Failure } from '../failure.js';
import { findInstall } from '../inputs/find-install.js';
import type { InputFile } from '../inputs/read-input.js';
import type { Invocation, Outcome } from '../invocation.js';
import { plain } from '../output/text.js';
import { downloadedPair, storeDownload } from '../storage/downloads.js';

export const OFFICIAL_SOURCE = 'https://raw.githubusercontent.com/loot';
/** LOOT's repositories name their branches after the version of the metadata syntax. */
const BRANCH = 'v0.29';

export interface UpdateOptions {
  readonly source: string;
  readonly masterlistUrl?: string;
  readonly preludeUrl?: string;
  /** In seconds. */
  readonly timeout: number;
}

async function download(url: string, seconds: number): Promise<InputFile> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(Math.ceil(seconds * 1000)) });
    if (!response.ok) {
      await response.body?.cancel();
      throw new Error(`the server answered ${response.status} ${response.statusText}`);
    }
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of response.body ?? []) {
      size += chunk.length;
      if (size > LIMITS.metadataBytes)
        throw new Error(`it is larger than the limit of ${LIMITS.metadataBytes / 2 ** 20} MB`);
      chunks.push(chunk);
    }
    return { name: url, content: Buffer.concat(chunks) };
  } catch (error) {
    const { name, message, cause } = error as Error;
    const reason =
      name === 'TimeoutError' ? `it timed out after ${seconds} s` : (cause as Error | undefined)?.message || message;
    throw new Failure('io', `could not download ${url}: ${reason}`, 'nothing was replaced');
  }
}

function findFaults(masterlist: InputFile, prelude: InputFile): Diagnostic[] {
  const { document, diagnostics } = loadLayer(masterlist, { prelude });
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length > 0 || document.plugins.length + document.groups.length > 0) return errors;
  return [
    {
      severity: 'error',
      code: 'wrong-file',
      message: 'the download holds no plugins and no groups',
      file: masterlist.name,
    },
  ];
}

export async function update(invocation: Invocation, options: UpdateOptions): Promise<Outcome> {
  const game = (await findInstall(invocation))?.options.game;
  if (!game) throw new Failure('usage', 'say whose masterlist to download, with --game');
  const source = options.source.replace(/\/+$/, '');
  const masterlistUrl = options.masterlistUrl ?? `${source}/${game.masterlistRepository}/${BRANCH}/masterlist.yaml`;
  const preludeUrl = options.preludeUrl ?? `${source}/prelude/${BRANCH}/prelude.yaml`;
  const masterlist = await download(masterlistUrl, options.timeout);
  const prelude = await download(preludeUrl, options.timeout);

  for (const { name, content } of [masterlist, prelude]) invocation.sources.set(name, content);
  invocation.report(findFaults(masterlist, prelude));
  if (invocation.hasErrors) return { remarks: () => ['The download does not load, so nothing was replaced.'] };

  const changed = storeDownload(invocation.host, game, { masterlist: masterlist.content, prelude: prelude.content });
  const current = downloadedPair(invocation.host, game, 'current');
  const previous = downloadedPair(invocation.host, game, 'previous').masterlist;
  const hasPrevious = existsSync(previous);
  Object.assign(invocation.files, current, hasPrevious && { previousMasterlist: previous });
  return {
    showsFiles: true,
    json: () => ({ changed: changed !== 'nothing' }),
    text: () => [
      plain(changed === 'nothing' ? `Already up to date: ${current.masterlist}` : `Updated ${current[changed]}`),
    ],
    remarks: () =>
      changed === 'masterlist' && hasPrevious
        ? [
            plain(`The one before is ${previous}`),
            `If the update removed a group that you use, run: loadstone migrate --game ${game.id}`,
          ]
        : [],
  };
}
