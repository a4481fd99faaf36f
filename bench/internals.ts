// The parts of the source that the benchmark needs and the library does not export.
export { loadStudy } from "../src/cli/files.ts";
export { LevelSolver } from "../src/dispatch/solver.ts";
export { withLinearModel } from "../src/dispatch/highs/highs-model.ts";
export { Draws, isRandom } from "../src/simulation/draws.ts";
export { exampleStudy } from "../src/study/examples/index.ts";
export { levelCount, seriesValue } from "../src/study/series.ts";
export { hasWindows } from "../src/study/windows.ts";
export { canMakeYearly, makeYearly } from "../src/study/yearly.ts";
export { loadHighs } from "../src/workers/node/highs.ts";
export { carbonCostOf, DEFAULT_BASE_MVA, penaltiesOf } from "../src/study/defaults.ts";
