import { CATALOGUE, STUDY_FIELDS, TABLE_NAMES, unitOf, YEAR_FIELDS, type Field } from "./catalogue.ts";
import { STUDY_FORMAT, STUDY_VERSIONS } from "./types.ts";

export type JsonSchema = { [keyword: string]: unknown };

const PROFILES: JsonSchema = {
  type: "object",
  additionalProperties: { type: "array", items: { type: "number" } },
};

const needs = (version: number): string => `It needs "version": ${version}.`;

function descriptionOf({ help, since, variesSince }: Field): string {
  if (variesSince) return `${help} A list or a profile needs "version": ${variesSince}.`;
  return since ? `${help} ${needs(since)}` : help;
}

function numberSchema({ kind, range = {} }: Field): JsonSchema {
  const bounds = {
    minimum: range.min,
    maximum: range.max,
    exclusiveMinimum: range.above,
    exclusiveMaximum: range.below,
  };
  return {
    type: kind === "integer" ? "integer" : "number",
    ...Object.fromEntries(Object.entries(bounds).filter(([, bound]) => bound !== undefined)),
  };
}

function valueSchema(field: Field): JsonSchema {
  switch (field.kind) {
    case "id":
    case "bus":
    case "branch":
      return { type: "string", minLength: 1 };
    case "text":
      return { type: "string" };
    case "number":
    case "integer":
      return numberSchema(field);
    case "boolean":
      return { type: "boolean" };
    case "choice":
      return { enum: field.choices };
    case "periods":
      return { type: "array", items: { type: "string" } };
    case "series": {
      const forms = [
        numberSchema(field),
        { type: "array", items: numberSchema(field) },
        { $ref: "#/$defs/scaledProfile" },
      ];
      return { anyOf: field.unlimited === "null" ? [...forms, { type: "null" }] : forms };
    }
    case "group":
      return rowSchema(field.fields!);
    case "list":
      return { type: "array", items: rowSchema(field.fields!), ...(field.required && { minItems: 1 }) };
  }
}

function propertiesOf(fields: readonly Field[]): Record<string, JsonSchema> {
  return Object.fromEntries(
    fields.map((field) => {
      const title = field.unit ? `${field.label} (${unitOf(field)})` : field.label;
      return [
        field.name,
        {
          title,
          description: descriptionOf(field),
          ...valueSchema(field),
          ...(field.default !== undefined && { default: field.default }),
        },
      ];
    }),
  );
}

function rowSchema(fields: readonly Field[]): JsonSchema {
  const required = fields.filter((field) => field.required).map((field) => field.name);
  return { type: "object", properties: propertiesOf(fields), ...(required.length > 0 && { required }) };
}

/** The JSON Schema of a study file. Rules between fields, such as references and series lengths, are beyond it. */
export function buildSchema(): JsonSchema {
  const required = ["buses", "periods"];
  const tables = TABLE_NAMES.map((name): [string, JsonSchema] => {
    const { label, fields, since } = CATALOGUE[name];
    return [
      name,
      {
        title: label,
        ...(since && { description: needs(since) }),
        type: "array",
        items: rowSchema(fields),
        ...(required.includes(name) && { minItems: 1 }),
      },
    ];
  });
  return structuredClone({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: "Ohmbench study",
    type: "object",
    required: ["format", "version", ...required],
    properties: {
      format: { const: STUDY_FORMAT },
      version: { enum: STUDY_VERSIONS },
      ...propertiesOf(STUDY_FIELDS),
      ...Object.fromEntries(tables),
      profiles: { description: "Named lists with one number per level.", ...PROFILES },
      years: {
        title: "Weather years",
        description: `Each sample draws one. ${needs(2)}`,
        type: "array",
        items: {
          type: "object",
          required: ["id", "profiles"],
          properties: {
            ...propertiesOf(YEAR_FIELDS),
            profiles: { description: "They replace the study's profiles of the same name.", ...PROFILES },
          },
        },
      },
    },
    $defs: {
      scaledProfile: {
        description: "The base times a profile's value in each level.",
        type: "object",
        required: ["base", "profile"],
        properties: { base: { type: "number" }, profile: { type: "string" } },
      },
    },
  });
}
