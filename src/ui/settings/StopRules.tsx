import { Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { TOTALS } from "../../reports/totals.ts";
import { RUN_TOTALS, type StopRule } from "../../study/types.ts";
import { Button, IconButton } from "../common/Button.tsx";
import { NumberField } from "../common/NumberField.tsx";
import { Select } from "../common/Select.tsx";
import { changeSetting, useSetting } from "./study-settings.ts";

const PATH = "sampling.stopOn";
const OUTPUTS = RUN_TOTALS.map((total) => ({ value: total, label: TOTALS[total].label }));
const USUAL_LENGTH = 0.01;

export function StopRules(): ReactElement {
  const { value, error } = useSetting(PATH);
  const rules = (Array.isArray(value) ? value : []) as (StopRule | null)[];
  const change = (index: number, part: Partial<StopRule>): void =>
    changeSetting(
      PATH,
      rules.with(index, { output: "productionCost", relativeLength: USUAL_LENGTH, ...rules[index], ...part }),
    );
  const unwatched = RUN_TOTALS.filter((total) => !rules.some((rule) => rule?.output === total));
  const next = unwatched.includes("losses") ? "losses" : unwatched[0];
  const add = (): void => changeSetting(PATH, [...rules, { output: next, relativeLength: USUAL_LENGTH }]);
  return (
    <fieldset className="stop-rules stack">
      <legend>Stopping rule</legend>
      <p className={error ? "field-error" : "field-help"}>
        {error ??
          "A run has converged when the whole length of each of these intervals is within its share of the mean."}
      </p>
      {rules.map((rule, index) => (
        <div key={index} className="row">
          <Select
            hideLabel
            label={`Output of rule ${index + 1}`}
            options={OUTPUTS}
            value={rule?.output as StopRule["output"]}
            onChange={(output) => change(index, { output })}
          />
          within
          <NumberField
            hideLabel
            percent
            label={`Relative length of rule ${index + 1}`}
            value={rule?.relativeLength}
            onCommit={(relativeLength) => change(index, { relativeLength })}
          />
          <IconButton
            icon={Trash2}
            label={`Remove rule ${index + 1}`}
            onClick={() => changeSetting(PATH, rules.toSpliced(index, 1))}
          />
        </div>
      ))}
      <div>
        <Button small icon={Plus} disabled={unwatched.length === 0} onClick={add}>
          Add a rule
        </Button>
      </div>
    </fieldset>
  );
}
