import type { MessagePort } from 'node:worker_threads';
import { CHUNK_SIZE } from '../../disk/binary-file.js';
import { type Walk, walkWindow } from '../../formats/form-ids.js';
import type { PluginFile } from '../../locate/game-folders/scan-plugins.js';

/** Below this many bytes in all, the work is done before a thread has paid for its start. */
const WORTH_A_THREAD = 256 * 2 ** 20;

interface Assignment {
  readonly files: readonly { readonly path: string; readonly size: number; readonly start: number }[];
  readonly headerSize: number;
  readonly chunkSize: number;
  readonly port: MessagePort;
  /** Shared, and set to 1 when no more is wanted. */
  readonly stopped: Int32Array;
}

/** The other thread's whole program. It is sent as text, so it uses nothing from outside itself. */
function runThread(walkThrough: typeof walkWindow): void {
  const fs = process.getBuiltinModule('node:fs');
  const { workerData } = process.getBuiltinModule('node:worker_threads');
  const { files, headerSize, chunkSize, port, stopped }: Assignment = workerData;
  const bytes = new Uint8Array(chunkSize);
  let ids = new Int32Array(chunkSize);
  for (const { path, size, start } of files) {
    const walk: Walk = { position: start, groupEnds: [], headerSize, ids, count: 0 };
    let descriptor: number | undefined;
    try {
      descriptor = fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0));
      while (walk.position < size) {
        if (Atomics.load(stopped, 0) !== 0) return;
        if (walk.count + chunkSize / 16 > ids.length) {
          ids = new Int32Array(2 * ids.length);
          ids.set(walk.ids);
          walk.ids = ids;
        }
        const length = fs.readSync(descriptor, bytes, 0, Math.min(chunkSize, size - walk.position), walk.position);
        if (length < 16 || walkThrough(walk, new DataView(bytes.buffer, 0, length))) break;
      }
      if (walk.position !== size || walk.groupEnds.length > 0) continue;
      const found = ids.slice(0, walk.count);
      port.postMessage([path, found], [found.buffer]);
    } catch {
      // The main thread will meet the same fault, and report it.
    } finally {
      if (descriptor !== undefined) fs.closeSync(descriptor);
    }
  }
}

/** FormIDs that another thread has read. It is never waited for, so the results do not depend on it. */
export interface ReadAhead {
  /** Gives nothing for a plugin that the thread has not finished, or found fault with. */
  take(plugin: PluginFile): Int32Array | undefined;
  stop(): void;
}

const NO_HELP: ReadAhead = { take: () => undefined, stop: () => {} };

function startThread(plugins: readonly PluginFile[], headerSize: number): ReadAhead {
  // Loaded here because only a large install needs it.
  const { MessageChannel, receiveMessageOnPort, Worker } = process.getBuiltinModule('node:worker_threads');
  const { port1, port2: port } = new MessageChannel();
  const files = plugins.map(({ path, size, header }) => ({ path, size, start: header.end }));
  const stopped = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Assignment = { files, headerSize, chunkSize: CHUNK_SIZE, port, stopped };
  // It takes none of this process's options, and nothing that it might print is shown.
  const apart = { execArgv: [], env: {}, stdout: true, stderr: true };
  const worker = new Worker(`(${runThread})(${walkWindow})`, {
    eval: true,
    workerData,
    transferList: [port],
    ...apart,
  });
  worker.on('error', () => {}).unref();

  const read = new Map<string, Int32Array>();
  return {
    take({ path, size }): Int32Array | undefined {
      if (size < CHUNK_SIZE) return undefined;
      for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) {
        read.set(...(next.message as [string, Int32Array]));
      }
      const ids = read.get(path);
      // The two have met, so all that the thread would go on to read has been read here.
      if (read.delete(path)) Atomics.store(stopped, 0, 1);
      return ids;
    },
    stop(): void {
      Atomics.store(stopped, 0, 1);
      port1.close();
    },
  };
}

/**
 * Has a second core read the large plugins from the first on, for a caller that works from the last back.
 * Most of the time goes on the system's copying of their bytes, which nothing but a second core can shorten.
 */
export function startReadAhead(plugins: readonly PluginFile[], headerSize: number): ReadAhead {
  const large = plugins.filter(({ size }) => size >= CHUNK_SIZE);
  const isWorthIt = large.length > 1 && large.reduce((sum, { size }) => sum + size, 0) >= WORTH_A_THREAD;
  if (!isWorthIt || process.getBuiltinModule('node:os').availableParallelism() < 2) return NO_HELP;
  try {
    return startThread(large, headerSize);
  } catch {
    // Threads can be forbidden, or there may be no memory for one.
    return NO_HELP;
  }
}
