import { ArrowUpToLine, Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { compareRow } from "../../simulation/compare-rows.ts";
import type { CompareChoice } from "../../simulation/results.ts";
import { LIMITS } from "../../study/limits.ts";
import { LOSS_MODELS, SEGMENT_FITS, SUPPRESSIONS, type LossSettings, type Study } from "../../study/types.ts";
import { Button, IconButton } from "../common/Button.tsx";
import { NumberField } from "../common/NumberField.tsx";
import { Select } from "../common/Select.tsx";
import { useCompare } from "./compare-store.ts";

const options = <Value extends string>(values: readonly Value[]): { value: Value; label: string }[] =>
  values.map((value) => ({ value, label: value }));

interface SettingsProps {
  number: number;
  losses: LossSettings;
  onChange: (change: Partial<LossSettings>) => void;
}

function SettingCells({ number, losses, onChange }: SettingsProps): ReactElement {
  const { model, segments, maxDeviation, fit, suppress } = losses;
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
          options={options(LOSS_MODELS)}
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
            options={options(SEGMENT_FITS)}
            value={fit}
            onChange={(next) => onChange({ fit: next })}
          />
        )}
      </td>
      <td>
        {relaxed && (
          <Select
            {...named("Suppression")}
            options={options(SUPPRESSIONS)}
            value={suppress}
            onChange={(next) => onChange({ suppress: next })}
          />
        )}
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
            {["Row", "Model", "Segments", "Or largest deviation (MW)", "Fit to", "Suppression"].map(
              (label) => (
                <th key={label} scope="col">
                  {label}
                </th>
              ),
            )}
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
                losses={row.losses}
                onChange={(change) =>
                  setRows(rows.with(index, compareRow(study, { ...row.losses, ...change })))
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
