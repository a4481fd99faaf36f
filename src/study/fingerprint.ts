import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { canonicalRow } from "./canonical.ts";
import { CATALOGUE, STUDY_FIELDS, TABLE_NAMES, YEAR_FIELDS, type Field } from "./catalogue.ts";
import { isSecure } from "./defaults.ts";
import { idText } from "./edits/rows.ts";
import { SECURITY_NAMES } from "./fields/elements.ts";
import { STUDY_VERSIONS, type Study } from "./types.ts";
import { isList, isRecord, rowsOf, type Row } from "./values.ts";
import { asVersion, inEffect } from "./version.ts";

const STOPPING_RULE = ["minSamples", "maxSamples", "stopOn"];
/** Only a secure dispatch reads these. So a case's runs from before its emergency ratings were imported still fit it. */
const AFTER_A_TRIP = SECURITY_NAMES;

function computed(fields: readonly Field[], idle: readonly string[]): Field[] {
  return fields
    .filter((field) => !field.descriptive && !idle.includes(field.name))
    .map((field) => (field.fields ? { ...field, fields: computed(field.fields, idle) } : field));
}

/** A list of numbers as its bits, which is many times quicker to hash than its decimals. */
function digestOfList(values: unknown): unknown {
  if (!isList(values) || values.some((value) => typeof value !== "number")) return values;
  const bits = new DataView(new ArrayBuffer(8 * values.length));
  // Adding 0 turns -0, which a saved file does not keep, into 0.
  values.forEach((value, index) => bits.setFloat64(8 * index, (value as number) + 0, true));
  return bytesToHex(sha256(new Uint8Array(bits.buffer)));
}

/** A profile's numbers, and those of each weather year if any has others. Its name does not count. */
function digestOfProfile(study: Study, years: Row[], name: unknown): unknown {
  const digestIn = (profiles: unknown): unknown =>
    isRecord(profiles) && typeof name === "string" && Object.hasOwn(profiles, name)
      ? digestOfList(profiles[name])
      : undefined;
  const own = digestIn(study.profiles);
  const byYear = years.map(({ profiles }) => digestIn(profiles) ?? own);
  return byYear.every((digest) => digest === own) ? own : [own, ...byYear];
}

/** Replaces each series' list, or profile name, by the digest of its numbers. */
function digestSeries(row: Row, fields: readonly Field[], profile: (name: unknown) => unknown): Row {
  for (const { name, kind, fields: inner } of fields) {
    const value = row[name];
    if (kind === "series" && isList(value)) row[name] = { list: digestOfList(value) };
    else if (kind === "series" && isRecord(value))
      row[name] = { base: value.base, list: profile(value.profile) };
    else if (kind === "group" && isRecord(value)) digestSeries(value, inner!, profile);
  }
  return row;
}

/**
 * Identifies what a study's numbers depend on. Names, notes, positions, the order of rows, defaults that are
 * spelled out, strays and the stopping rule do not count. It also takes a study with errors.
 */
export function fingerprint(given: Study): string {
  const study = inEffect(given);
  const idle = isSecure(study) ? STOPPING_RULE : [...STOPPING_RULE, ...AFTER_A_TRIP];
  const years = rowsOf(study.years).sort((a, b) => (idText(a.id) < idText(b.id) ? -1 : 1));
  const digests = new Map<unknown, unknown>();
  const profile = (name: unknown): unknown => {
    if (!digests.has(name)) digests.set(name, digestOfProfile(study, years, name));
    return digests.get(name);
  };
  const hash = sha256
    .create()
    .update(JSON.stringify(canonicalRow(study as unknown as Row, computed(STUDY_FIELDS, idle), study)));
  for (const table of TABLE_NAMES) {
    const fields = computed(CATALOGUE[table].fields, idle);
    const lines = rowsOf(study[table]).map((row) =>
      JSON.stringify(digestSeries(canonicalRow(row, fields, study), fields, profile)),
    );
    // Series follow the order of the periods, so that order counts.
    if (table !== "periods") lines.sort();
    if (lines.length > 0) hash.update(`\n${table}\n${lines.join("\n")}`);
  }
  for (const year of years) hash.update(`\nyear\n${JSON.stringify(canonicalRow(year, YEAR_FIELDS, study))}`);
  return bytesToHex(hash.digest()).slice(0, 32);
}

/**
 * The study that a checkpoint or a result with this fingerprint was made from: the very one given, or else
 * that one without the fields of later versions, as an earlier release imported it. Otherwise nothing.
 */
export function studyWithFingerprint(study: Study, wanted: string): Study | undefined {
  const earlier = STUDY_VERSIONS.filter((version) => version < study.version).reverse();
  return [study, ...earlier.map((version) => asVersion(study, version))].find(
    (candidate) => fingerprint(candidate) === wanted,
  );
}
