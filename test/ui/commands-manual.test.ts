// The manual's key tables are written from the registry. After a change, `npx vitest run manual -u` rewrites them.
import { describe, expect, it, vi } from "vitest";
import { command, dispatch, pressesOf } from "../../src/ui/commands/command.ts";
import { expectGenerated, table } from "../support/manual.ts";

vi.stubGlobal("location", { hash: "" });
const { keyTable, REGISTRY } = await import("../../src/ui/commands/registry.ts");

const PAGES = {
  Diagram: "diagram.md",
  Tables: "editing.md",
  Time: "time.md",
  Workbench: "workbench.md",
  Lesson: "teaching.md",
};

function sharedKeys({ commands }) {
  const presses = Object.values(commands)
    .flatMap(pressesOf)
    .map(({ key, modifiers }) => [...modifiers.toSorted(), key].join("+"));
  return presses.filter((press, index) => presses.indexOf(press) !== index);
}

describe.each(Object.keys(REGISTRY))("the commands of %s", (part) => {
  it("share no key within a scope", () => {
    expect(REGISTRY[part].flatMap(sharedKeys)).toEqual([]);
  });

  it("name only keys that exist", () => {
    const presses = REGISTRY[part].flatMap(({ commands }) => Object.values(commands).flatMap(pressesOf));
    for (const { key, modifiers } of presses) {
      expect(key).toMatch(
        /^(.|f\d|arrow(left|right|up|down)|page(up|down)|home|end|enter|tab|escape|delete|backspace)$/,
      );
      expect(["Ctrl", "Alt", "Shift"]).toEqual(expect.arrayContaining(modifiers));
    }
  });

  it("are listed in the manual", async () => {
    const [heading, ...rows] = keyTable(part);
    await expectGenerated(PAGES[part], table(heading, rows));
  });
});

it("finds a shared key however it is written", () => {
  const commands = {
    one: command("One", "Ctrl+Shift+Arrows B"),
    other: command("Other", "Shift+Ctrl+ArrowUp", undefined, { aliases: "b Alt+B" }),
  };
  expect(sharedKeys({ commands })).toEqual(["Ctrl+Shift+arrowup", "b"]);
});

it.each([
  [{ key: "z" }, "Z"],
  [{ key: "Z", shiftKey: true }, "Z"],
  [{ key: "z", metaKey: true }, "Ctrl+Z"],
  [{ key: "Z", ctrlKey: true, shiftKey: true }, "Ctrl+Shift+Z"],
  [{ key: "+", ctrlKey: true, shiftKey: true }, "Ctrl++"],
  [{ key: " " }, "Space"],
  [{ key: " ", ctrlKey: true }, undefined],
  [{ key: "z", altKey: true }, undefined],
  [{}, undefined],
])("gives the press %j to %s", (event, expected) => {
  const ran = [];
  const chords = ["Z", "Ctrl+Z", "Ctrl+Shift+Z", "Ctrl++", "Space"];
  const commands = Object.fromEntries(
    chords.map((keys) => [keys, command(keys, keys, () => ran.push(keys))]),
  );
  expect(dispatch({ commands, ignores: ["Shift"] }, null, event)).toBe(expected !== undefined);
  expect(ran).toEqual(expected ? [expected] : []);
});
