import { Context } from "./checks/context.ts";
import { WARNINGS } from "./checks/warnings.ts";
import { checkFields, checkVersion } from "./checks/fields.ts";
import { RULES } from "./checks/rules.ts";
import { warnOfStorage } from "./checks/storage.ts";
import { checkWindowSize } from "./checks/window-size.ts";
import { checkYears } from "./checks/years.ts";
import { formatFault } from "./migrate.ts";
import { InputError, type Problem } from "./problems.ts";
import { passedLimit } from "./size.ts";
import type { Study } from "./types.ts";
import { counted, isRecord } from "./values.ts";
import { inEffect, laterValues } from "./version.ts";

const MOST_IN_A_MESSAGE = 50;

/** All that is wrong with a study, errors first. It takes any value and never throws. */
export function checkStudy(study: unknown): Problem[] {
  if (!isRecord(study)) return [{ severity: "error", message: "A study must be an object." }];
  const refusal = formatFault(study) ?? passedLimit(study);
  if (refusal) return [{ severity: "error", message: refusal }];
  const given = study as unknown as Study;
  const context = new Context({ ...inEffect(given) });
  checkVersion(context, laterValues(given));
  for (const check of [checkFields, checkYears, ...RULES, checkWindowSize, ...WARNINGS, warnOfStorage])
    check(context);
  return context.findings.list();
}

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some((problem) => problem.severity === "error");
}

/** Returns a sound study's warnings. Otherwise throws an error that lists its problems, one a line. */
export function requireSound(study: unknown, subject = "The study"): string[] {
  const problems = checkStudy(study);
  if (!hasErrors(problems)) return problems.map((problem) => problem.message);
  const lines = problems
    .slice(0, MOST_IN_A_MESSAGE)
    .map(({ severity, message }) => `  ${severity}: ${message}`);
  if (problems.length > lines.length)
    lines.push(`  and ${counted(problems.length - lines.length, "more problem")}`);
  throw new InputError([`${subject} cannot be solved:`, ...lines].join("\n"), problems);
}
