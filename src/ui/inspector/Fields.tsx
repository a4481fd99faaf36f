import type { ReactElement } from "react";
import { CATALOGUE, flatFields, type Field } from "../../study/catalogue.ts";
import type { Row } from "../../study/edits/index.ts";
import { SECURITY_NAMES } from "../../study/fields/elements.ts";
import type { Problem } from "../../study/problems.ts";
import type { ElementRef, Study } from "../../study/types.ts";
import { Notice } from "../common/Notice.tsx";
import { showsSecurity } from "../tables/security-fields.ts";
import { SEQUENCE_FIELDS, showsSequence } from "../time/windows.ts";
import { SeriesEditor } from "../time/SeriesEditor.tsx";
import { FieldEditor } from "./FieldEditor.tsx";
import { Section } from "./Section.tsx";

interface FieldsProps {
  study: Study;
  elements: ElementRef[];
  rows: Row[];
  problems: Problem[];
}

/** These tell one element from another, so they cannot be set for several at once. */
const PERSONAL = /^(id|name|position\..*)$/;

/** The fields that all of these elements have. A period's levels and an interface's members have their own editors. */
function commonFields(elements: ElementRef[]): Field[] {
  const tables = [...new Set(elements.map(({ table }) => table))];
  const [first, ...others] = tables.map((table) => flatFields(CATALOGUE[table].fields));
  return first
    .filter(
      ({ name }) =>
        name !== "levels" && name !== "members" && (elements.length === 1 || !PERSONAL.test(name)),
    )
    .filter(({ name }) => others.every((fields) => fields.some((field) => field.name === name)));
}

export function Fields({ study, elements, rows, problems }: FieldsProps): ReactElement | null {
  const single = elements.length === 1;
  // One hydro unit has a section of its own for its dry and wet values.
  const fields = commonFields(elements)
    .filter(({ name }) => !single || !/^(dry|wet)\./.test(name))
    .filter(({ name }) => !SEQUENCE_FIELDS.includes(name) || showsSequence(study))
    .filter(({ name }) => !SECURITY_NAMES.includes(name) || showsSecurity(study));
  if (fields.length === 0) return null;
  const errorOf = ({ name }: Field): Problem | undefined =>
    problems.find(({ severity, field }) => severity === "error" && field === name);
  const placed = new Set(fields.map(errorOf));
  return (
    <Section title="Data" note={!single && "a change applies to all"}>
      {fields.map((field) =>
        single && field.kind === "series" ? (
          <SeriesEditor key={field.name} element={elements[0]} field={field.name} />
        ) : (
          <FieldEditor
            key={field.name}
            {...{ study, field, elements, rows }}
            error={errorOf(field)?.message}
          />
        ),
      )}
      {problems
        .filter((problem) => !placed.has(problem))
        .map(({ severity, message }, index) => (
          <Notice key={index} tone={severity}>
            {message}
          </Notice>
        ))}
    </Section>
  );
}
