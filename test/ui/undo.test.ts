import fc from "fast-check";
import { expect, test } from "vitest";
import { edit, redo, replaceStudy, undo, useStudy } from "../../src/ui/store/study.ts";
import {
  ALL_EDITS,
  brokenStudy,
  deepFreeze,
  richStudy,
  richStudyInTime,
  sequencesOf,
} from "../support/edit-sequences.ts";

const text = () => JSON.stringify(useStudy.getState().study);

test.each([
  ["a sound study", richStudy],
  ["a study with storage and weather years", richStudyInTime],
  ["a study with errors", brokenStudy],
])(
  "any sequence of edits of %s, undone, gives back the first study",
  (_, create) => {
    let stepsSeen = 0;
    const property = fc.property(sequencesOf(ALL_EDITS), (sequence) => {
      replaceStudy(deepFreeze(create()));
      const history = [text()];
      for (const [name, a, b] of sequence) {
        const before = useStudy.getState().study;
        edit(name, (study) => deepFreeze(ALL_EDITS[name](study, a, b)));
        if (useStudy.getState().study !== before) history.push(text());
      }
      stepsSeen += history.length - 1;
      for (const earlier of history.slice(0, -1).reverse()) {
        undo();
        expect(text()).toBe(earlier);
      }
      expect(useStudy.getState().study).toStrictEqual(create());
      expect(useStudy.getState().past).toEqual([]);
      history.slice(1).forEach(() => redo());
      expect(text()).toBe(history.at(-1));
    });
    fc.assert(property, { seed: 4, numRuns: 150 });
    expect(stepsSeen).toBeGreaterThan(1000);
  },
  60_000,
);
