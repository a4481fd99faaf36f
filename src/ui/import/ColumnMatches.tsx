import type { ReactElement } from "react";
import type { PreviewColumn, TablePreview } from "../../formats/study-tables/merge-table.ts";
import { Select } from "../common/Select.tsx";

const MOST_COLUMNS = 200;
/** Over all the lists. Past it, each lists the first targets and its own. */
const MOST_OPTIONS = 6000;

interface ColumnMatchesProps {
  preview: TablePreview;
  /** The user's choices, which may be ahead of the preview. */
  matches: Record<number, string>;
  onMatch: (column: number, target: string) => void;
}

/** Each column of the file, with its first values and what it is read as. */
export function ColumnMatches({ preview, matches, onMatch }: ColumnMatchesProps): ReactElement {
  const columns = preview.columns.slice(0, MOST_COLUMNS);
  const room = MOST_OPTIONS / columns.length;
  const choice = ({ index, title, target }: PreviewColumn): ReactElement | string => {
    if (target === undefined || target === "extra") return "By its heading";
    const value = matches[index] ?? target;
    const targets = preview.targets.filter((one, at) => at < room || one.value === value);
    return (
      <Select
        hideLabel
        label={`Read ${title || `column ${index + 1}`} as`}
        className={value === "" ? "import-unmatched" : ""}
        options={[{ value: "", label: "Not matched: left out" }, ...targets]}
        value={value}
        onChange={(next) => onMatch(index, next)}
      />
    );
  };
  return (
    <table className="import-columns" aria-label="Columns">
      <thead>
        <tr>
          <th scope="col">Column</th>
          <th scope="col">Read as</th>
          <th scope="colgroup" colSpan={3}>
            First rows
          </th>
        </tr>
      </thead>
      <tbody>
        {columns.map((column) => (
          <tr key={column.index}>
            <th scope="row" title={column.title}>
              {column.title || `Column ${column.index + 1}`}
            </th>
            <td>{choice(column)}</td>
            {[0, 1, 2].map((row) => (
              <td key={row} title={column.samples[row]}>
                {column.samples[row]}
              </td>
            ))}
          </tr>
        ))}
        {preview.columns.length > MOST_COLUMNS && (
          <tr>
            <td colSpan={5}>
              {preview.columns.length - MOST_COLUMNS} more columns are matched by their headings.
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}
