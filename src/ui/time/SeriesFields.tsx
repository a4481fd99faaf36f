import type { ReactElement } from "react";
import { fieldText, isRecord, parseField, profileNames } from "../../study/edits/index.ts";
import { formatPlain } from "../../study/number-format.ts";
import { plainOptions } from "../common/options.ts";
import { Select } from "../common/Select.tsx";
import { TextField } from "../common/TextField.tsx";
import { useStudy } from "../store/study.ts";
import { defaultText } from "../tables/value-view.ts";
import type { EditedSeries } from "./use-series.ts";

/** A longer list is edited in a table, not as a line of text. */
const LONGEST_LINE = 48;

/** A series as one line of text, in any of its forms. For one that follows a profile: its base, and the profile. */
export function SeriesFields({ edited }: { edited: EditedSeries }): ReactElement {
  const { spec, series, fallback, unit, currency, problem, set } = edited;
  const study = useStudy((state) => state.study);
  const error = problem?.severity === "error" ? problem.message : undefined;

  if (isRecord(series)) {
    const setBase = (text: string): string | void => {
      const parsed = parseField({ ...spec, kind: "number", required: true, unlimited: undefined }, text, {
        currency,
      });
      return "error" in parsed ? parsed.error : set({ ...series, base: parsed.value });
    };
    return (
      <>
        <TextField label={spec.label} unit={unit} value={fieldText(spec, series.base)} onCommit={setBase} />
        <Select
          label="× profile"
          options={plainOptions(profileNames(study))}
          value={fieldText(spec, series.profile)}
          error={error}
          onChange={(profile) => set({ ...series, profile })}
        />
      </>
    );
  }
  const commit = (text: string): string | void => {
    const parsed = parseField(spec, text, { currency });
    return "error" in parsed ? parsed.error : set(parsed.value);
  };
  const long = Array.isArray(series) && series.length > LONGEST_LINE;
  return (
    <TextField
      label={spec.label}
      unit={unit}
      value={long ? `${formatPlain(series.length)} values` : fieldText(spec, series)}
      placeholder={
        spec.inherits && !spec.unlimited
          ? `as ${spec.inherits}`
          : defaultText(spec, spec.unlimited ? fallback : spec.default)
      }
      error={error}
      onCommit={commit}
    />
  );
}
