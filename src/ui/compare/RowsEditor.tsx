import { ArrowUpToLine, Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { compareRow, type RowSettings } from "../../simulation/compare-rows.ts";
import type { CompareChoice } from "../../simulation/results.ts";
import { LIMITS } from "../../study/limits.ts";
import { SOLVER_LABELS } from "../../study/solver.ts";
import { LOSS_MODELS, SEGMENT_FITS, SUPPRESSIONS, type Study } from "../../study/types.ts";
import { Button, IconButton } from "../common/Button.tsx";
import { NumberField } from "../common/NumberField.tsx";
import { optionsOf, plainOptions } from "../common/options.ts";
import { Select } from "../common/Select.tsx";
import { useCompare } from "./compare-store.ts";

const SOLVER_OPTIONS = optionsOf({ study: "The study’s", ...SOLVER_LABELS });
const HEADINGS = ["Row", "Model", "Segments", "Or largest deviation (MW)", "Fit to", "Suppression", "Solver"];

interface SettingsProps {
  number: number;
  row: CompareChoice;
  onChange: (change: RowSettings) => void;
}

function SettingCells({ number, row, onChange }: SettingsProps): ReactElement {
  const { model, segments, maxDeviation, fit, suppress } = row.losses;
  const relaxed = model === "variables" || model === "inequalities";
  const piecewise = relaxed || model === "mixed-binary";
  const named = (what: string): { label: string; hideLabel: true } => ({
    label: `${what} of row ${number}`,
    hideLabel: true,
  });
  return (
    <>
      <td>
        <Select
          {...named("Model")}
          options={plainOptions(LOSS_MODELS)}
          value={model}
          onChange={(next) => onChange({ model: next })}
        />
      </td>
      <td>
        {piecewise && (
          <NumberField
            {...named("Segments")}
            integer
            min={1}
            max={LIMITS.segments}
            disabled={maxDeviation !== undefined}
            value={segments}
            onCommit={(next) => onChange({ segments: next })}
          />
        )}
      </td>
      <td>
        {piecewise && (
          <NumberField
            {...named("Largest deviation")}
            min={1e-6}
            value={maxDeviation}
            onCommit={(next) => onChange({ maxDeviation: next })}
            onClear={() => onChange({ maxDeviation: undefined })}
          />
        )}
      </td>
      <td>
        {piecewise && (
          <Select
            {...named("Fit")}
            options={plainOptions(SEGMENT_FITS)}
            value={fit}
            onChange={(next) => onChange({ fit: next })}
          />
        )}
      </td>
      <td>
        {relaxed && (
          <Select
            {...named("Suppression")}
            options={plainOptions(SUPPRESSIONS)}
            value={suppress}
            onChange={(next) => onChange({ suppress: next })}
          />
        )}
      </td>
      <td>
        <Select
          {...named("Solver")}
          options={SOLVER_OPTIONS}
          value={row.solver ?? "study"}
          onChange={(next) => onChange({ solver: next === "study" ? undefined : next })}
        />
      </td>
    </>
  );
}

/** The loss settings to compare. The first row is the benchmark. */
export function RowsEditor({ study, rows }: { study: Study; rows: CompareChoice[] }): ReactElement {
  const edited = useCompare((state) => state.rows !== null);
  const setRows = (next: CompareChoice[] | null): void => useCompare.setState({ rows: next });
  return (
    <div className="card stack compare-rows">
      <h3>Rows to compare</h3>
      <table className="data-table" aria-label="Rows to compare">
        <thead>
          <tr>
            {HEADINGS.map((label) => (
              <th key={label} scope="col">
                {label}
              </th>
            ))}
            <th scope="col">
              <span className="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={index}>
              <th scope="row">
                {index + 1} {index === 0 && <span className="badge">benchmark</span>}
              </th>
              <SettingCells
                number={index + 1}
                row={row}
                onChange={(change) =>
                  setRows(
                    rows.with(index, compareRow(study, { ...row.losses, solver: row.solver, ...change })),
                  )
                }
              />
              <td className="number">
                <IconButton
                  small
                  icon={ArrowUpToLine}
                  label={`Make row ${index + 1} the benchmark`}
                  disabled={index === 0}
                  onClick={() => setRows([row, ...rows.toSpliced(index, 1)])}
                />
                <IconButton
                  small
                  icon={Trash2}
                  label={`Remove row ${index + 1}`}
                  disabled={rows.length <= 2}
                  onClick={() => setRows(rows.toSpliced(index, 1))}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="row">
        <Button
          icon={Plus}
          onClick={() => setRows([...rows, compareRow(study, { model: "variables", segments: 6 })])}
        >
          Add a row
        </Button>
        <Button disabled={!edited} onClick={() => setRows(null)}>
          Restore the usual rows
        </Button>
      </div>
    </div>
  );
}
