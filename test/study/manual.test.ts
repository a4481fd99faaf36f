// The manual's tables are written from the code. After a change, `npx vitest run manual -u` rewrites them.
import { it } from "vitest";
import { FILE_LIMITS } from "../../src/formats/paths.ts";
import { TABLE_LIMITS } from "../../src/formats/tables/sheet.ts";
import { CATALOGUE, STUDY_FIELDS, TABLE_NAMES, YEAR_FIELDS } from "../../src/study/catalogue.ts";
import { rangeText } from "../../src/study/checks/numbers.ts";
import { AVAILABILITY_FIELDS } from "../../src/study/fields/elements.ts";
import { oneLine } from "../../src/study/json/tidy.ts";
import { LIMIT_MEANINGS, LIMITS } from "../../src/study/limits.ts";
import { AXES, LEVEL_OUTPUTS, MEASURES, OUTPUTS, SCOPE_OUTPUTS } from "../../src/study/outputs/index.ts";
import { expectGenerated, table } from "../support/manual.ts";

const KINDS = {
  id: "text",
  bus: "bus id",
  branch: "circuit or link id",
  periods: "period ids",
  boolean: "true or false",
  integer: "whole number",
  group: "object",
};

const code = (text) => `\`${text}\``;

function valueOf({ kind, choices, range, unlimited }) {
  const type = choices?.map(code).join(", ") ?? KINDS[kind] ?? kind;
  return [type, range && rangeText(range), unlimited === "null" && "or `null` for no limit"]
    .filter(Boolean)
    .join(", ");
}

function defaultOf(field) {
  if (field.required) return "required";
  if (field.inherits) return `as ${code(field.inherits)}`;
  return field.default !== undefined ? code(oneLine(field.default)) : field.unlimited ? "no limit" : "";
}

function meaningOf({ help, since, variesSince }) {
  if (variesSince) return `${help} A list or a profile needs [version ${variesSince}](#versions).`;
  return since ? `${help} [Version ${since}](#versions).` : help;
}

function rowsOf(fields, prefix = "") {
  return fields.flatMap((field) => [
    [
      code(prefix + field.name),
      valueOf(field),
      field.unit?.replace("$", "money") ?? "",
      defaultOf(field),
      meaningOf(field),
    ],
    ...rowsOf(field.fields ?? [], `${prefix}${field.name}${field.kind === "list" ? "[]" : ""}.`),
  ]);
}

function section(title, fields) {
  return `### ${title}\n\n${table(["Field", "Value", "Unit", "Default", "Meaning"], rowsOf(fields))}`;
}

it("lists every field as the catalogue has it", async () => {
  const tables = TABLE_NAMES.map((name) =>
    section(
      code(name),
      CATALOGUE[name].fields.filter((field) => !AVAILABILITY_FIELDS.includes(field)),
    ),
  );
  const sections = [
    section("The top level", STUDY_FIELDS),
    ...tables,
    section(code("years"), YEAR_FIELDS),
    section("Every circuit, link, unit and store", AVAILABILITY_FIELDS),
  ];
  await expectGenerated("study-file.md", sections.join("\n\n"));
});

it("states every limit as it is enforced", async () => {
  const rows = [
    ...Object.entries(LIMITS).map(([name, most]) => [most, LIMIT_MEANINGS[name]]),
    ...Object.entries(TABLE_LIMITS).map(([name, most]) => [most, `${name} in CSV or workbook tables`]),
    [FILE_LIMITS.files, "files in a folder or zip"],
  ].map(([most, what]) => [most.toLocaleString("en-US"), what]);
  await expectGenerated("limits.md", table(["At most", "Of what"], rows));
});

it("lists every output as the catalogue has it", async () => {
  const sections = AXES.map((axis) => {
    const rows = Object.entries(OUTPUTS[axis]).map(([name, { measure, threshold, help }]) => {
      const [level, scope] = [LEVEL_OUTPUTS, SCOPE_OUTPUTS].map((view) =>
        view[axis].find((output) => output.name === name),
      );
      const cell = (output) =>
        output ? [code(output.key), output.unit.replace("$", "money")].filter(Boolean).join(", ") : "";
      const adds = !scope || measure === "share" ? "" : MEASURES[measure].mean ? ", mean" : ", sum";
      const labels = new Set([level?.label, scope?.label].filter(Boolean));
      return [[...labels].join("; "), cell(level), cell(scope) + adds, threshold || "", help];
    });
    const heading = ["Label", "In `solve`", "In `run`", "Threshold", "Meaning"];
    return `## ${code(axis === "totals" ? axis : `${axis}[]`)}\n\n${table(heading, rows)}`;
  });
  await expectGenerated("outputs.md", sections.join("\n\n"));
});
