import { markup, Markup } from "../markup.ts";
import { repeatCommand } from "../repeat.ts";
import { studyTitle, type Report } from "../report.ts";
import { OUT_OF_DATE, settingsTable } from "../tables/settings-table.ts";
import { paragraph, section, tableBlock } from "./blocks.ts";
import { sectionsOf } from "./sections.ts";
import { REPORT_STYLE } from "./style.ts";

const KINDS: Record<Report["kind"], string> = {
  level: "One level",
  run: "Results of a run",
  compare: "Comparison of loss models",
  diff: "Comparison of plans",
};

/** One HTML file that needs nothing else and runs no script. */
export function htmlReport(report: Report): string {
  const title = studyTitle(report.study);
  const settings = settingsTable(report);
  // These two have places of their own on the page.
  const rows = settings.rows.filter(({ cells: [name] }) => name !== "Command" && name !== "Warning");
  const warnings = [...(report.outOfDate ? [OUT_OF_DATE] : []), ...report.result.warnings];
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="generator" content="Ohmbench">
<title>${title}: ${KINDS[report.kind].toLowerCase()}</title>
<style>${new Markup(REPORT_STYLE)}</style>
</head>
<body>
<main>
<p class="kind">Ohmbench · ${KINDS[report.kind]}</p>
<h1>${title}</h1>
${report.study.notes && markup`<p class="notes">${report.study.notes}</p>`}
${warnings.map((warning) => paragraph(warning, "warning"))}${sectionsOf(report)}${section(
    "To repeat it",
    tableBlock({ ...settings, rows }),
    paragraph("With the study's file at hand, this command gives the same numbers:"),
    markup`<pre><code>${repeatCommand(report)}</code></pre>\n`,
  )}</main>
</body>
</html>
`.source;
}
