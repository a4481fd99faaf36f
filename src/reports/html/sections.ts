/** What each kind of report holds, in order. */
import { isSecure } from "../../study/defaults.ts";
import { placeBuses } from "../../study/layout/index.ts";
import { counted } from "../../study/values.ts";
import { columnsFigure, rankingFigure } from "../figures/bars.ts";
import { convergenceFigure } from "../figures/convergence.ts";
import { distributionFigure } from "../figures/distribution.ts";
import type { Figure } from "../figures/figure.ts";
import { heatMapFigure } from "../figures/heat-map.ts";
import { priceMapFigure } from "../figures/price-map.ts";
import { pricePartsFigure } from "../figures/price-parts.ts";
import { tradeOffFigure } from "../figures/trade-off.ts";
import * as findings from "../findings.ts";
import type { Content } from "../markup.ts";
import { paperDeviationsTable, paperSizesTable } from "../paper.ts";
import {
  windowText,
  type CompareReport,
  type DiffReport,
  type LevelReport,
  type Report,
  type RunReport,
} from "../report.ts";
import { securityCostFindings } from "../security-cost.ts";
import { levelSecurityFindings, runSecurityFindings } from "../security.ts";
import * as compare from "../tables/compare-tables.ts";
import { differencesTable, diffTotalsTable } from "../tables/diff-tables.ts";
import * as estimates from "../tables/estimate-tables.ts";
import * as level from "../tables/level-tables.ts";
import * as run from "../tables/run-tables.ts";
import * as security from "../tables/security-tables.ts";
import type { ResultTable } from "../tables/table.ts";
import * as transfers from "../tables/transfer-tables.ts";
import { JUDGED_TOTAL, targetOf, watchedTotal } from "../totals.ts";
import { figures, paragraph, section, tableBlock } from "./blocks.ts";

/** Low enough that a map and a heat map share a sheet of Letter paper. */
function halfPage(figure: Figure): Content {
  return figures({ ...figure, height: Math.min(figure.height, 380) });
}

function priceMap({ study, positions }: Report, buses: ResultTable, title: string): Content {
  const map = priceMapFigure(buses, {
    title,
    column: "price",
    study,
    positions: positions ?? placeBuses(study),
  });
  return halfPage(map);
}

function rankings(table: ResultTable, ...charts: [column: string, title: string][]): Content {
  if (table.rows.length === 0) return null;
  return figures(...charts.map(([column, title]) => rankingFigure(table, { column, title, most: 10 })));
}

function convergence(report: RunReport | DiffReport): Content {
  if (report.result.samples < 2 || report.result.history.weights) return null;
  const rules = report.kind === "diff" ? report.base : report.study;
  const total = report.kind === "diff" ? JUDGED_TOTAL : watchedTotal(rules, report.result);
  const target = targetOf(rules, total);
  return [
    figures(convergenceFigure(report, total, target)),
    paragraph(findings.convergenceFinding(report, total, target).text),
  ];
}

function transferSection(interfaces: ResultTable, interchanges: ResultTable): Content {
  const blocks = [tableBlock(interfaces), tableBlock(interchanges)];
  return blocks.some(Boolean) && section("Transfers", ...blocks);
}

function runSecurity(report: RunReport): Content {
  const { study, result } = report;
  const said = [
    ...runSecurityFindings(study, result),
    ...(result.securityCost ? securityCostFindings(study, result.securityCost) : []),
  ];
  if (said.length === 0) return null;
  const pairs = security.pairsTable(report);
  return section(
    "Security",
    said.map((finding) => paragraph(finding)),
    tableBlock(security.securityCostTable(report)),
    pairs.rows.length > 1 && [
      rankings(pairs, ["cost", "Security limits by cost"]),
      rankings(pairs, ["hours", "Security limits by hours"]),
    ],
    tableBlock(pairs, "cost"),
  );
}

function levelSections(report: LevelReport): Content {
  const { result, request } = report;
  const sample = request?.sample === undefined ? "" : `, sample ${request.sample}`;
  const year = result.year === undefined ? "" : `, weather year ${result.year}`;
  const window = result.window ? ` It is solved in the window ${windowText(result.window)}.` : "";
  return [
    paragraph(`Period ${result.period}, level ${result.level}${sample}${year}.${window}`),
    section("Totals", tableBlock(level.levelTotalsTable(report))),
    section(
      "Prices",
      priceMap(report, level.levelBusesTable(report), "Price at each bus"),
      figures(pricePartsFigure(report)),
      tableBlock(level.pricePartsTable(report), "price"),
      tableBlock(level.congestionTable(report)),
      tableBlock(level.levelBusesTable(report), "demand"),
    ),
    section(
      "Circuits and units",
      tableBlock(level.levelCircuitsTable(report), "loss"),
      tableBlock(level.levelLinksTable(report), "loss"),
      tableBlock(level.levelUnitsTable(report), "output"),
    ),
    result.storage.length > 0 && section("Storage", tableBlock(level.levelStorageTable(report), "discharge")),
    transferSection(transfers.levelInterfacesTable(report), transfers.levelInterchangesTable(report)),
    (isSecure(report.study) || result.trips) &&
      section(
        "Security",
        levelSecurityFindings(report.study, result).map((finding) => paragraph(finding)),
        tableBlock(security.levelPairsTable(report)),
        tableBlock(security.tripsTable(report)),
      ),
  ];
}

function runSections(report: RunReport): Content {
  const periods = estimates.periodsTable(report);
  const technologies = estimates.technologiesTable(report);
  const buses = estimates.busesTable(report);
  const storage = estimates.storageTable(report);
  const areas = estimates.areasTable(report);
  const circuits = estimates.branchesTable(report, "circuits");
  return [
    section(
      "Totals",
      tableBlock(run.runTotalsTable(report)),
      convergence(report),
      report.result.samples > 1 && [
        figures(distributionFigure(report)),
        report.result.history.weights && tableBlock(estimates.samplesTable(report)),
        tableBlock(run.percentilesTable(report)),
      ],
    ),
    periods.rows.length > 1 &&
      section(
        "Periods",
        figures(columnsFigure(periods, { column: "productionCost", title: "Production cost by period" })),
        tableBlock(periods),
      ),
    section(
      "Prices",
      priceMap(report, buses, "Mean price at each bus"),
      periods.rows.length > 1 && halfPage(heatMapFigure(estimates.busPricesTable(report))),
      tableBlock(buses, "price"),
      tableBlock(areas),
    ),
    section(
      "Circuits",
      rankings(circuits, ["losses", "Losses"], ["revenue", "Revenue"]),
      rankings(circuits, ["congestedHours", "Congested hours"]),
      tableBlock(circuits, "losses") ?? paragraph("The study has no circuits."),
      tableBlock(estimates.branchesTable(report, "links"), "losses"),
    ),
    transferSection(transfers.interfacesTable(report), transfers.interchangesTable(report)),
    runSecurity(report),
    section(
      "Units",
      rankings(technologies, ["energy", "Energy by technology"], ["cost", "Cost by technology"]),
      tableBlock(technologies, "energy"),
      tableBlock(estimates.unitsTable(report), "energy") ?? paragraph("The study has no units."),
    ),
    storage.rows.length > 0 &&
      section(
        "Storage",
        paragraph(findings.storageFinding(report)),
        storage.rows.length > 1 &&
          rankings(storage, ["discharge", "Discharge by store"], ["income", "Income by store"]),
        tableBlock(storage, "discharge"),
      ),
    section(
      "Unserved energy",
      paragraph(findings.reliabilityFinding(report)),
      tableBlock(run.unservedTable(report)),
    ),
    section(
      "Fictitious losses",
      paragraph(findings.fictitiousFinding(report)),
      tableBlock(run.fictitiousTable(report)),
    ),
  ];
}

function compareSections(report: CompareReport): Content {
  return [
    section(
      "Loss models side by side",
      tableBlock(compare.deviationsTable(report)),
      figures(tradeOffFigure(report, "revenue")),
      figures(tradeOffFigure(report, "productionCost")),
      tableBlock(compare.sizesTable(report)),
      tableBlock(compare.compareTotalsTable(report)),
      tableBlock(compare.compareModelsTable(report)),
    ),
    section("The paper's own figures", tableBlock(paperDeviationsTable()), tableBlock(paperSizesTable())),
  ];
}

function diffSections(report: DiffReport): Content {
  const buses = estimates.busesTable(report);
  const circuits = estimates.branchesTable(report, "circuits");
  return [
    section(
      "The plan against the base",
      findings.planFindings(report).map((finding) => paragraph(finding)),
      tableBlock(differencesTable(report.base, report.study)) ??
        paragraph("The two studies hold the same data."),
      tableBlock(diffTotalsTable(report)),
      convergence(report),
      report.result.periods.length > 1 && tableBlock(estimates.periodsTable(report)),
    ),
    section("Prices", priceMap(report, buses, "Change in price at each bus"), tableBlock(buses, "price")),
    section(
      "Circuits and units",
      rankings(circuits, ["flow", "Change in flow"], ["revenue", "Change in revenue"]),
      tableBlock(circuits, "flow"),
      tableBlock(estimates.branchesTable(report, "links"), "flow"),
      tableBlock(estimates.technologiesTable(report), "energy"),
      tableBlock(estimates.unitsTable(report), "energy"),
    ),
    report.result.storage.length > 0 &&
      section("Storage", tableBlock(estimates.storageTable(report), "discharge")),
    transferSection(transfers.interfacesTable(report), transfers.interchangesTable(report)),
    report.result.security.length > 0 && section("Security", tableBlock(security.pairsTable(report), "cost")),
  ];
}

export function sectionsOf(report: Report): Content {
  if (report.kind === "level") return levelSections(report);
  const { result } = report;
  const failures =
    result.failedLevels.length > 0 &&
    section("Failed levels", tableBlock(estimates.failedLevelsTable(result)));
  if (result.samples === 0) return failures;
  const body =
    report.kind === "run"
      ? runSections(report)
      : report.kind === "diff"
        ? diffSections(report)
        : compareSections(report);
  const sampling = result.planned ? "" : `${counted(result.samples, "sample")}, seed ${result.seed}. `;
  return [paragraph(sampling + findings.intervalFinding(result)), body, failures];
}
