import { TABLE_NAMES } from "../study/catalogue.ts";
import { contingenciesOf } from "../study/contingencies.ts";
import { solverOf } from "../study/defaults.ts";
import { fingerprint, studyWithFingerprint } from "../study/fingerprint.ts";
import type { Study } from "../study/types.ts";
import { rowsOf, someNames } from "../study/values.ts";
import { asVersion, laterValues } from "../study/version.ts";
import { describeCheckpoint, isFromBeforeStores } from "./saved-run.ts";

/** What version 2 gained together with stores. */
const WITH_STORES = ["storage", "years", "window", "flexible", "repairHours", "cycles", "continues"];
/** Emission rates came earlier, but imports began to read them then. */
const UNKNOWN_BEFORE_STORES = [WITH_STORES, [...WITH_STORES, "emissionRate"]];
/** What version 2 gained together with contingencies, beside a link's cost. */
const WITH_SECURITY = ["contingencies", "interfaces", "emergencyCapacity", "contingency", "monitored"];

function withoutFields(study: Study, names: string[]): Study {
  const stripped = (row: object): object =>
    Object.fromEntries(Object.entries(row).filter(([name]) => !names.includes(name)));
  const tables = TABLE_NAMES.filter((table) => study[table]).map((table) => [
    table,
    rowsOf(study[table]).map(stripped),
  ]);
  return stripped({ ...study, ...Object.fromEntries(tables) } as Study) as Study;
}

/** With each limit that varies at its tightest, and no cost on links, as imports once gave them. */
export function withSteadyBranches(study: Study): Study {
  const { circuits, links } = study;
  const first = asVersion(study, 1);
  return {
    ...study,
    ...(circuits && { circuits: circuits.map((circuit, row) => ({ ...circuit, ...first.circuits![row] })) }),
    ...(links && { links: links.map(({ cost, ...link }, row) => ({ ...link, ...first.links![row] })) }),
  };
}

/** The study as a release without contingencies imported it. */
function beforeSecurity(given: Study): Study {
  return withoutFields(withSteadyBranches(given), WITH_SECURITY);
}

/** The study as a release without contingencies imported it, if that has this fingerprint. */
export function studyBeforeSecurity(given: Study, wanted: string): Study | undefined {
  return [beforeSecurity(given)].find((earlier) => fingerprint(earlier) === wanted);
}

/** The study as a release without stores imported it, if that has this fingerprint. */
export function studyBeforeStores(given: Study, wanted: string): Study | undefined {
  return UNKNOWN_BEFORE_STORES.map((names) => withoutFields(beforeSecurity(given), names)).find(
    (earlier) => fingerprint(earlier) === wanted,
  );
}

/** The study, or an earlier form of it, that the checkpoint was made from. */
export function studyOfCheckpoint(given: Study, checkpoint: Uint8Array): Study | undefined {
  const made = describeCheckpoint(checkpoint);
  if (made.solver && made.solver !== solverOf(given)) return undefined;
  if (made.contingencies && made.contingencies !== contingenciesOf(given)) return undefined;
  const study = studyWithFingerprint(given, made.fingerprint) ?? studyBeforeSecurity(given, made.fingerprint);
  if (study || !isFromBeforeStores(checkpoint)) return study;
  return studyBeforeStores(given, made.fingerprint);
}

/**
 * The study that a run goes on with: without its later fields, if the checkpoint was made before it had them.
 * A checkpoint of other data, solver or contingencies leaves the study as it is, for the run to refuse.
 */
export function continuedStudy(given: Study, checkpoint?: Uint8Array): { study: Study; warnings: string[] } {
  const study = checkpoint && studyOfCheckpoint(given, checkpoint);
  if (!study || study === given) return { study: given, warnings: [] };
  const [before, after] = [given, study].map(
    (held) => new Set(laterValues(held, 1).map(({ field, varies }) => (varies ? `varying ${field}` : field))),
  );
  const fields = someNames([...before].filter((field) => !after.has(field)));
  const warning = `The checkpoint was made before the study had ${fields}, so the run goes on without that. To use it, run from the first sample.`;
  return { study, warnings: [warning] };
}
