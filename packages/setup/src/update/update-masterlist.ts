import { loadLayer } from '@loadstone/core';
import { type Diagnostic, hasErrors, LIMITS } from '@loadstone/model';
import type { SourceFile } from '@loadstone/yaml';
import { diagnoseError } from '../failure.js';
import { readInput } from '../read/read-input.js';
import { type Download, downloadedPair, findDownloads, type Pair, storeDownload } from '../storage/downloads.js';
import { type LayerFiles, warmCache } from '../storage/layer-cache.js';

/** What a download changed, or why it changed nothing. */
export type MasterlistUpdate =
  | (Download<string> & {
      readonly ok: true;
      readonly changed: 'masterlist' | 'prelude' | 'nothing';
      /** The last different masterlist, if one is kept. */
      readonly previousMasterlist?: string;
      readonly diagnostics: readonly Diagnostic[];
    })
  /** Nothing was replaced. */
  | { readonly ok: false; readonly reason: 'unreachable' | 'invalid'; readonly diagnostics: readonly Diagnostic[] };

export interface UpdateRequest {
  /** Each is a web address or a file's path. */
  readonly addresses: Pair<string>;
  /** False for a masterlist from elsewhere, which need not wait for LOOT's prelude. */
  readonly needsPrelude: boolean;
  readonly seconds: number;
  readonly signal?: AbortSignal | undefined;
  readonly folder: string;
  readonly cache: string | undefined;
  readonly sources: Map<string, SourceFile['content']>;
}

async function obtain(role: string, address: string, { seconds, signal }: UpdateRequest): Promise<Uint8Array> {
  if (!/^https?:/i.test(address)) return readInput(role, address, LIMITS.metadataBytes).content;
  const { download } = await import('./download.js');
  return download(address, seconds, signal);
}

function named(names: Pair<string>, bytes: Download<Uint8Array>): LayerFiles {
  return {
    file: { name: names.masterlist, content: bytes.masterlist },
    prelude: bytes.prelude && { name: names.prelude, content: bytes.prelude },
  };
}

/** Says what is wrong at the addresses that the files came from, since they will not be stored. */
function findFaults({ addresses, sources }: UpdateRequest, bytes: Download<Uint8Array>): Diagnostic[] {
  const { file, prelude } = named(addresses, bytes);
  for (const source of [file, prelude]) if (source) sources.set(source.name, source.content);
  const errors = loadLayer(file, { prelude }).diagnostics.filter(({ severity }) => severity === 'error');
  const message = 'the download holds no plugins and no groups';
  return errors.length > 0 ? errors : [{ severity: 'error', code: 'wrong-file', message, file: file.name }];
}

/** Replaces nothing unless what arrives loads. */
export async function updateMasterlist(request: UpdateRequest): Promise<MasterlistUpdate> {
  const { addresses, folder, cache } = request;
  const current = downloadedPair(folder, 'current');
  try {
    const diagnostics: Diagnostic[] = [];
    const doWithout = (error: unknown): undefined => {
      if (request.needsPrelude || request.signal?.aborted) throw error;
      diagnostics.push({
        ...diagnoseError(error),
        severity: 'warning',
        help: 'the masterlist is used without a new prelude',
      });
    };
    const bytes = {
      masterlist: await obtain('masterlist', addresses.masterlist, request),
      prelude: await obtain('prelude', addresses.prelude, request).catch(doWithout),
    };
    const files = named(current, bytes);
    const layer = loadLayer(files.file, files);
    if (hasErrors(layer.diagnostics) || layer.document.plugins.length + layer.document.groups.length === 0)
      return { ok: false, reason: 'invalid', diagnostics: findFaults(request, bytes) };

    const changed = storeDownload(folder, bytes);
    if (cache !== undefined) warmCache(files, layer, cache);
    const previousMasterlist = findDownloads(folder, 'previous')?.masterlist;
    return { ok: true, changed, ...current, ...findDownloads(folder, 'current'), previousMasterlist, diagnostics };
  } catch (error) {
    return { ok: false, reason: 'unreachable', diagnostics: [diagnoseError(error)] };
  }
}
