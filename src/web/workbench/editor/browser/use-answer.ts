import { useEffect, useState } from 'preact/hooks';
import type { Desk } from './desk.js';

export interface LatestAnswer<Answer> {
  readonly answer: Answer | undefined;
  /** False while the answer is that of an earlier question. */
  readonly isCurrent: boolean;
}

/** Asks again whenever the question has changed and then rested. Answers to earlier questions are dropped. */
export function useAnswer<Answer>(desk: Desk, route: string, question: unknown, delay: number): LatestAnswer<Answer> {
  const asked = JSON.stringify(question);
  const [latest, setLatest] = useState<{ asked: string; answer: Answer }>();
  const isCutOff = desk.state().failure?.kind === 'session-ended' || desk.state().failure?.kind === 'unreachable';
  useEffect(() => {
    if (question === undefined || isCutOff) return undefined;
    let isWanted = true;
    const timer = setTimeout(async () => {
      const answer = await desk.ask<Answer>(route, question);
      if (isWanted && answer !== undefined) setLatest({ asked, answer });
    }, delay);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [asked, isCutOff]);
  return { answer: question === undefined ? undefined : latest?.answer, isCurrent: latest?.asked === asked };
}
