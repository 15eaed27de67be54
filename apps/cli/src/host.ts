import type { Machine } from '@loadstone/game';

export interface OutputStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

/** What a run takes from its process, so that tests can supply their own. */
export interface Host extends Machine {
  /** A function, since Node opens the stream when it is first asked for. */
  readonly stdin?: () => AsyncIterable<Uint8Array>;
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
}
