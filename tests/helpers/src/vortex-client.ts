// Vortex's side of the worker's protocol, with the weaknesses of the real one.
import type { Duplex } from 'node:stream';
import { expect } from 'vitest';

export async function createVortexClient(connection: Duplex) {
  const logs = [];
  let waiting: (message) => void;
  let buffered = '';
  const reply = () =>
    new Promise((resolve, reject) => {
      waiting = ({ result, error, extraArgs }) => {
        if (error === undefined) return resolve(result);
        const extra = JSON.parse(extraArgs);
        if (extra.name === 'PluginNotLoaded') expect(extra.currentlyLoaded).toBeInstanceOf(Array);
        reject(Object.assign(new Error(error), extra));
      };
    });
  const ready = reply();
  connection.on('data', (piece: Buffer) => {
    // Each piece is decoded by itself, so only the terminator may be more than ASCII.
    const text = piece.toString();
    expect(text).toMatch(/^[ -\x7f\uffff]*$/);
    const messages = (buffered + text).split('\uffff');
    buffered = messages.pop();
    for (const message of messages.map((json) => JSON.parse(json)))
      message.log ? logs.push(message.log) : waiting(message);
  });
  expect(await ready).toBe(null);

  /** With `pieces`, the request is cut into that many, wherever that may fall. */
  const send = async (bytes: Buffer, pieces = 1) => {
    const answer = reply();
    const size = Math.ceil(bytes.length / pieces);
    for (let at = 0; at < bytes.length; at += size) {
      if (at > 0) await new Promise(setImmediate);
      connection.write(bytes.subarray(at, at + size));
    }
    return answer;
  };
  const call = (type: string, ...args) => send(Buffer.from(`${JSON.stringify({ type, args })}\uffff`));
  const failure = (type: string, ...args) =>
    call(type, ...args).then(
      () => expect.unreachable(`${type} succeeded`),
      (error) => error,
    );
  return { logs, send, call, failure };
}
