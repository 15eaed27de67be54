import { type ReactNode, useEffect, useState } from 'react';
import type { Outcome } from '../engine/engine.js';
import { untilAnswered } from '../state/connection.js';
import { useSite } from '../state/store.js';
import { Spinner } from '../ui/pending.js';
import { visible } from '../ui/text.js';

/** Asks the server, and again whenever `ask` changes. It waits for a server that is not answering. */
export function useServed<T>(ask: () => Promise<Outcome<T>>): Outcome<T> | undefined {
  const [outcome, setOutcome] = useState<Outcome<T>>();
  useEffect(() => {
    let isWanted = true;
    const askIfWanted = async (): Promise<Outcome<T>> => (isWanted ? ask() : { stop: { reason: 'cancelled' } });
    void untilAnswered(askIfWanted).then((answer) => isWanted && setOutcome(answer));
    return () => {
      isWanted = false;
    };
  }, [ask]);
  return outcome;
}

interface Props<T> {
  readonly outcome: Outcome<T> | undefined;
  readonly waiting: string;
  readonly children: (value: T) => ReactNode;
}

/** Shows the server's answer, and never lets the lack of one pass for an empty one. */
export function Served<T>({ outcome, waiting, children }: Props<T>): ReactNode {
  const isGone = useSite(({ stop }) => stop?.reason === 'gone');
  if (outcome && 'value' in outcome) return children(outcome.value);
  if (outcome?.stop.reason === 'failed')
    return <p className="refusal">Loadstone could not finish: {visible(outcome.stop.message)}.</p>;
  return (
    <p className="rechecking" role="status">
      <Spinner /> {isGone ? 'Loadstone is not answering. Trying again…' : waiting}
    </p>
  );
}
