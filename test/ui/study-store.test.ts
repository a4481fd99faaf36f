import { beforeEach, expect, test } from "vitest";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { edit, redo, replaceStudy, undo, useStudy } from "../../src/ui/store/study.ts";

const setBase = (baseMva, merge?) => edit("Set the base", (study) => ({ ...study, baseMva }), { merge });
const base = () => useStudy.getState().study.baseMva;

beforeEach(() => replaceStudy(exampleStudy("three-bus")));

test("edits with one merge key make one step, until something comes between", () => {
  for (const value of [1, 2, 3]) setBase(value, "drag");
  undo();
  expect(base()).toBe(100);
  redo();
  setBase(4, "drag");
  undo();
  expect(base()).toBe(3);
});

test("a new edit drops what could be redone, and an edit that changes nothing is no step", () => {
  setBase(1);
  undo();
  edit("Nothing", (study) => study);
  expect(useStudy.getState().future).toHaveLength(1);
  setBase(2);
  redo();
  expect(base()).toBe(2);
  expect(useStudy.getState().past).toHaveLength(1);
});

test("the last sound study outlives an error, but not the opening of another study", () => {
  setBase(-1);
  expect(useStudy.getState()).toMatchObject({ hasErrors: true, soundStudy: { baseMva: 100 } });
  replaceStudy({ ...exampleStudy("valley"), baseMva: 0 });
  expect(useStudy.getState()).toMatchObject({ hasErrors: true, soundStudy: null, past: [] });
});
