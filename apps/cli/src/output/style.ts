import picocolors from 'picocolors';
import type { Host, OutputStream } from '../host.js';

export type Style = ReturnType<typeof picocolors.createColors>;

export function styleFor(stream: OutputStream, { env }: Host): Style {
  return picocolors.createColors(Boolean(stream.isTTY) && !env.NO_COLOR && env.TERM !== 'dumb');
}
