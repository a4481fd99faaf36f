import { isSecure } from "../../study/defaults.ts";
import { studiesOf, type Report } from "../report.ts";
import { hasStores } from "../totals.ts";
import * as compare from "./compare-tables.ts";
import { differencesTable, diffTotalsTable } from "./diff-tables.ts";
import * as estimates from "./estimate-tables.ts";
import * as level from "./level-tables.ts";
import * as run from "./run-tables.ts";
import * as security from "./security-tables.ts";
import { settingsTable } from "./settings-table.ts";
import type { ResultTable } from "./table.ts";
import * as transfers from "./transfer-tables.ts";

function estimateTables(report: estimates.EstimatesReport): ResultTable[] {
  return [
    estimates.periodsTable(report),
    estimates.technologiesTable(report),
    estimates.busesTable(report),
    estimates.busPricesTable(report),
    estimates.areasTable(report),
    estimates.branchesTable(report, "circuits"),
    estimates.branchesTable(report, "links"),
    estimates.unitsTable(report),
    estimates.storageTable(report),
    transfers.interfacesTable(report),
    transfers.interchangesTable(report),
    security.pairsTable(report),
    estimates.samplesTable(report),
    estimates.failedLevelsTable(report.result),
  ];
}

function tablesOfKind(report: Report): ResultTable[] {
  switch (report.kind) {
    case "level":
      return [
        level.levelTotalsTable(report),
        level.levelBusesTable(report),
        level.pricePartsTable(report),
        level.levelCircuitsTable(report),
        level.congestionTable(report),
        level.levelLinksTable(report),
        level.levelUnitsTable(report),
        level.levelStorageTable(report),
        transfers.levelInterfacesTable(report),
        transfers.levelInterchangesTable(report),
        security.levelPairsTable(report),
        security.tripsTable(report),
      ];
    case "run":
      return [
        run.runTotalsTable(report),
        ...estimateTables(report),
        run.percentilesTable(report),
        run.unservedTable(report),
        run.fictitiousTable(report),
        security.securityCostTable(report),
      ];
    case "compare":
      return [
        compare.deviationsTable(report),
        compare.sizesTable(report),
        compare.compareTotalsTable(report),
        compare.compareModelsTable(report),
        estimates.failedLevelsTable(report.result),
      ];
    case "diff":
      return [
        diffTotalsTable(report),
        differencesTable(report.base, report.study),
        ...estimateTables(report),
      ];
  }
}

/** Every table that a result of this kind can have, the chief one first. */
export function possibleTables(report: Report): ResultTable[] {
  return [...tablesOfKind(report), settingsTable(report)];
}

/** Whether a table is shown and written unasked. Empty ones are, so that every workbook has the same sheets. */
export function isOffered(report: Report, name: string): boolean {
  if (name === "storage") return studiesOf(report).some(hasStores);
  if (name === "security") return studiesOf(report).some(isSecure);
  if (name === "trips") return "trips" in report.result;
  if (name === "security-cost") return "securityCost" in report.result;
  if (name === "interfaces" || name === "interchanges")
    return report.kind !== "compare" && report.result[name].length > 0;
  return true;
}

export function allTables(report: Report): ResultTable[] {
  return possibleTables(report).filter(({ name }) => isOffered(report, name));
}
