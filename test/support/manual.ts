import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { expect } from "vitest";

export const table = (heading, rows) =>
  [heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

export async function expectGenerated(page, text) {
  const path = fileURLToPath(new URL(`../../docs/${page}`, import.meta.url));
  const [before, , after] = readFileSync(path, "utf8").split(/<!-- (?:end of )?generated -->/);
  const fresh = `${before}<!-- generated -->\n\n${text}\n\n<!-- end of generated -->${after}`;
  await expect(await format(fresh, { ...(await resolveConfig(path)), filepath: path })).toMatchFileSnapshot(
    path,
  );
}
