import type { Duplex } from 'node:stream';
import type { Machine } from '@loadstone/game';
import type { Diagnostic } from '@loadstone/model';
import { Failure } from '@loadstone/setup';
import { describeDiagnostic } from '../problems/describe-diagnostic.js';
import { toErrorReply } from './errors.js';
import { encodeMessage, splitMessages } from './messages.js';
import { Session } from './session.js';

/** How to answer Vortex's sorting worker. */
export interface VortexOptions {
  /** This computer unless given. */
  readonly machine?: Machine;
}

const LOG_LEVELS = { info: 2, warning: 3, error: 4 };

function isMethod(name: string): name is keyof Session {
  return name !== 'constructor' && Object.hasOwn(Session.prototype, name);
}

/** Answers the calls of Vortex's `loot` module on `connection`, until it says to stop or goes away. */
export async function serveVortex(connection: Duplex, { machine }: VortexOptions = {}): Promise<void> {
  let session: Session | undefined;
  let threshold = LOG_LEVELS.info;
  const send = (message: object): Promise<unknown> =>
    new Promise((resolve) => connection.write(encodeMessage(message), resolve));
  const log = (diagnostics: readonly Diagnostic[]): void => {
    for (const diagnostic of diagnostics) {
      const level = LOG_LEVELS[diagnostic.severity];
      if (level >= threshold) send({ log: { level, message: `Loadstone: ${describeDiagnostic(diagnostic)}` } });
    }
  };

  async function answer(type: string, args: readonly unknown[]): Promise<unknown> {
    if (type === 'init') {
      session = undefined;
      session = await Session.open({ machine, log }, ...(args as string[]));
    } else if (type === 'setLogLevel') {
      threshold = Number(args[0]);
    } else if (type !== 'terminate') {
      if (!isMethod(type)) throw new Failure('usage', `there is no method called "${type}"`);
      if (!session) throw new Failure('usage', 'no game is open');
      return Reflect.apply(session[type], session, args);
    }
    return undefined;
  }

  await send({ result: null });
  for await (const text of splitMessages(connection.setEncoding('utf8'))) {
    let func = '';
    try {
      const { type, args = [] } = JSON.parse(text) as { type: unknown; args?: unknown[] };
      func = String(type);
      // In JSON, an argument that was left undefined arrives as null.
      await send({
        result: await answer(
          func,
          args.map((arg) => arg ?? undefined),
        ),
      });
    } catch (error) {
      await send(toErrorReply(error, func));
    }
    if (func === 'terminate') return;
  }
}
