/** Work on the shown level that begins once it is solved, and only while something on screen wants it. */
import { useEffect } from "react";
import { create } from "zustand";
import type { LevelResult } from "../../dispatch/results/level-result.ts";
import type { Study } from "../../study/types.ts";
import type { LevelRequest } from "../../workers/engine.ts";
import { messageOf } from "../common/notify.ts";
import { useLevel } from "../store/level.ts";
import { PATIENCE_MS } from "../store/live-solve.ts";
import { useStudy } from "../store/study.ts";

export interface Question<Topic> {
  study: Study;
  request: LevelRequest;
  result: LevelResult;
  topic: Topic;
}

/** An answer holds the level that it is about, which need not be the one that is shown by now. */
export interface SideAnswer<Topic, Value> extends Question<Topic> {
  value?: Value;
  error?: string;
}

export interface Side<Topic, Value> {
  /** The last answer stays while the next is worked out, for as long as the same study is open and solved. */
  answer: SideAnswer<Topic, Value> | null;
  /** Whether the answer is missing or out of date. */
  busy: boolean;
}

/** Gives a hook, which takes the topic, or `false` while nothing is wanted. Its callers must agree on the topic. */
export function sideWork<Topic, Value>(
  work: (question: Question<Topic>, signal: AbortSignal) => Promise<Value>,
): (topic: Topic | false) => Side<Topic, Value> {
  const useAnswer = create<Pick<Side<Topic, Value>, "answer">>(() => ({ answer: null }));
  const wishes = new Set<{ topic: Topic }>();
  /** One is under way at a time, so a slider never builds a queue. */
  let underWay: { question: Question<Topic>; stop: AbortController } | null = null;

  function wanted(): Question<Topic> | null {
    const { status, result, solvedStudy: study, request } = useLevel.getState();
    const [wish] = wishes;
    return wish && status === "solved" && result && study ? { study, request, result, ...wish } : null;
  }

  function isWanted(question: Question<Topic> | null): boolean {
    const now = wanted();
    return now !== null && now.result === question?.result && now.topic === question.topic;
  }

  async function ask(question: Question<Topic>): Promise<void> {
    const { opened } = useStudy.getState();
    const stop = new AbortController();
    underWay = { question, stop };
    const outcome = await work(question, stop.signal).then(
      (value) => ({ value }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    underWay = null;
    if (!stop.signal.aborted && useStudy.getState().opened === opened && useLevel.getState().result)
      useAnswer.setState({ answer: { ...question, ...outcome } });
    follow();
  }

  function follow(): void {
    const [question, overtaken] = [wanted(), underWay];
    if (!useLevel.getState().result || wishes.size === 0) useAnswer.setState({ answer: keptAnswer() });
    if (overtaken)
      setTimeout(
        () => underWay === overtaken && !isWanted(overtaken.question) && overtaken.stop.abort(),
        PATIENCE_MS,
      );
    else if (question && !isWanted(useAnswer.getState().answer)) void ask(question);
  }

  /** What nobody looks at is kept only while it is true, so that it does not flash up later. */
  function keptAnswer(): SideAnswer<Topic, Value> | null {
    const { answer } = useAnswer.getState();
    return answer?.result === useLevel.getState().result ? answer : null;
  }

  useLevel.subscribe(follow);

  return function useSide(topic) {
    useEffect(() => {
      if (topic === false) return;
      const wish = { topic };
      wishes.add(wish);
      follow();
      return () => {
        wishes.delete(wish);
        // A new topic's wish follows in the same task.
        queueMicrotask(follow);
      };
    }, [topic]);
    const answer = useAnswer((state) => (topic === false ? null : state.answer));
    const isCurrent = useLevel(({ status, result }) => status === "solved" && result === answer?.result);
    return { answer, busy: topic !== false && !(isCurrent && answer?.topic === topic) };
  };
}
