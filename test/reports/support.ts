import { unzipSync } from "fflate";
import Papa from "papaparse";
import { exampleStudy } from "../../src/study/examples/index.ts";
import type { Study } from "../../src/study/types.ts";
import { createNodeEngine } from "../../src/workers/node/engine.ts";

export const FORMULA = "=1+1";
export const TAG = "<b>x</b>";

export const text = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
export const csvRows = (bytes: Uint8Array) =>
  Papa.parse<string[]>(text(bytes), { skipEmptyLines: true }).data;
export const unzipped = (bytes: Uint8Array) => new Map(Object.entries(unzipSync(bytes)));

/** The valley, with a formula or a tag wherever a user can put text. */
export function awkwardValley(): Study {
  const renamed = JSON.stringify(exampleStudy("valley"))
    .replaceAll('"City"', JSON.stringify(FORMULA))
    .replaceAll('"Port"', JSON.stringify(TAG))
    .replaceAll('"Dam"', '"__proto__"')
    .replaceAll('"Port-City"', JSON.stringify('"><img src=x>'))
    .replaceAll('"summer"', '"@SUM(A1)"')
    .replaceAll('"winter"', '"</svg><script>"');
  const study: Study = JSON.parse(renamed);
  study.buses[2].area = TAG;
  study.buses[3].area = FORMULA;
  study.thermal![0].technology = `-${FORMULA}`;
  study.links = [{ id: "+Cable", from: TAG, to: "Cape", capacityForward: 20, lossRate: 0.02 }];
  return { ...study, name: `</title>${TAG}`, notes: "<script>alert(1)</script>\u0000", currency: "<i>" };
}

export function withNewLine(study: Study): Study {
  const twin = study.circuits![3];
  return { ...study, circuits: [...study.circuits!, { ...twin, id: "New" }] };
}

export async function withEngine<Value>(
  work: (engine: ReturnType<typeof createNodeEngine>) => Promise<Value>,
) {
  const engine = createNodeEngine({ workers: 1 });
  try {
    return await work(engine);
  } finally {
    await engine.close();
  }
}

/** One real result of each kind. */
export function reportsOf(study: Study, samples: number) {
  const plan = withNewLine(study);
  return withEngine(async (engine) => ({
    level: { kind: "level" as const, study, result: await engine.solve(study) },
    run: { kind: "run" as const, study, result: await engine.run(study, { samples }) },
    compare: { kind: "compare" as const, study, result: await engine.compare(study, { samples: 2 }) },
    diff: {
      kind: "diff" as const,
      base: study,
      study: plan,
      result: await engine.diff(study, plan, { samples }),
    },
  }));
}
