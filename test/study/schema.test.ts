import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { fromJSONSchema } from "zod";
import { EXAMPLES, exampleStudy } from "../../src/study/examples/index.ts";
import { buildSchema } from "../../src/study/schema.ts";

const schema = fromJSONSchema(buildSchema());

it("accepts the examples, and a study with every field", () => {
  const everyField = JSON.parse(
    readFileSync(new URL("../fixtures/stored/study-1.ohm.json", import.meta.url), "utf8"),
  );
  for (const study of [everyField, ...EXAMPLES.map(({ create }) => create())])
    expect(schema.safeParse(study).error).toBeUndefined();
});

it.each([
  (s) => (s.version = 3),
  (s) => (s.buses = []),
  (s) => delete s.circuits[0].x,
  (s) => (s.thermal[0].outageRate = 8),
  (s) => (s.hydro[0].max = null),
  (s) => (s.buses[0].demand = { base: 1 }),
  (s) => (s.periods[0].levels[0].hours = 0),
  (s) => (s.losses = { model: "cubic" }),
])("rejects %s", (change) => {
  const study = exampleStudy("valley");
  change(study);
  expect(schema.safeParse(study).success).toBe(false);
});
