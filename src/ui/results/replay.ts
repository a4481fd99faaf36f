import type { RowSubject } from "../../reports/tables/table.ts";
import { replaySample } from "../store/level.ts";
import { useResultsView } from "./view-store.ts";

/** Shows a sample on the diagram, at one of its levels if that is given. */
export function replay({ sample, period, level }: NonNullable<RowSubject["replay"]>): void {
  useResultsView.setState({ sample });
  replaySample(sample, period === undefined || level === undefined ? undefined : { period, level });
}
