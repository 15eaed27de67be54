import { useEffect, useState } from 'react';
import type { Bench, Details, Question } from '../engine/engine.js';
import { engine } from '../state/analysis-runner.js';
import { useSite } from '../state/store.js';

/** Holding an arrow key would otherwise ask about every plugin passed. */
const SETTLING_MS = 40;

type Answer<Q extends Question> = NonNullable<ReturnType<Bench[Q]>> | 'none';

/** `undefined` until the first answer. After an edit the old answer stays until the new one comes. */
export function useAnswer<Q extends Question>(question: Q, ...details: Details<Q>): Answer<Q> | undefined {
  const workspace = useSite(({ analysed }) => analysed);
  const [answer, setAnswer] = useState<Answer<Q>>();
  const asked = JSON.stringify(details);
  useEffect(() => {
    if (!workspace) return undefined;
    let isWanted = true;
    const timer = setTimeout(async () => {
      const outcome = await engine.ask(question, workspace, ...(JSON.parse(asked) as Details<Q>));
      if (isWanted && 'value' in outcome) setAnswer(outcome.value ?? 'none');
    }, SETTLING_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [workspace, question, asked]);
  return answer;
}
