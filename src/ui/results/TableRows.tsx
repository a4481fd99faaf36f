import { Play } from "lucide-react";
import type { MouseEvent, ReactElement } from "react";
import type { IsSelected } from "../../reports/figures/figure.ts";
import { cellText, type CellText } from "../../reports/tables/cells.ts";
import type { Column, Row } from "../../reports/tables/table.ts";
import { Button } from "../common/Button.tsx";
import { select, toggleSelected } from "../store/selection.ts";

export type OnReplay = (replay: NonNullable<Row["replay"]>) => void;

interface TableRowsProps {
  rows: Row[];
  columns: Column[];
  /** Indices of the columns to show. */
  shown: number[];
  isSelected: IsSelected;
  onReplay?: OnReplay;
}

const LONGEST_UNBROKEN = 28;

function classOf({ kind }: Column, { value }: CellText): string {
  if (kind !== "text") return "number";
  return value.length > LONGEST_UNBROKEN ? "words" : "word";
}

/** `room` is the column's longest half-width, so that the means line up whatever their intervals. */
function Value({ text, room }: { text: CellText; room: number }): ReactElement {
  return (
    <>
      {text.value}
      {room > 0 && (
        <span className="half-width fine-print" style={{ minWidth: `${room + 2.2}ch` }}>
          {text.halfWidth !== null && ` ± ${text.halfWidth}`}
        </span>
      )}
    </>
  );
}

export function TableRows({ rows, columns, shown, isSelected, onReplay }: TableRowsProps): ReactElement {
  const texts = rows.map(({ cells }) => shown.map((index) => cellText(cells[index], columns[index])));
  const rooms = shown.map((_, at) => Math.max(0, ...texts.map((line) => line[at].halfWidth?.length ?? 0)));
  return (
    <tbody>
      {rows.map(({ element, replay }, row) => {
        const [{ value: name }, ...others] = texts[row];
        const selected = isSelected(element);
        const choose = ({ ctrlKey, metaKey }: MouseEvent): void => {
          if (element && (ctrlKey || metaKey)) toggleSelected(element);
          else if (element) select([element]);
        };
        return (
          <tr
            key={row}
            data-selected={selected || undefined}
            data-selectable={element && ""}
            onClick={choose}
          >
            <th scope="row">
              {element ? (
                <button type="button" aria-pressed={selected}>
                  {name}
                </button>
              ) : (
                name
              )}
            </th>
            {others.map((text, at) => (
              <td key={at} className={classOf(columns[shown[at + 1]], text)}>
                <Value text={text} room={rooms[at + 1]} />
              </td>
            ))}
            {onReplay && (
              <td className="row-action">
                {replay && (
                  <Button
                    small
                    variant="quiet"
                    icon={Play}
                    aria-label={`Replay sample ${replay.sample}${replay.period === undefined ? "" : `, ${replay.period}, ${replay.level}`}`}
                    onClick={() => onReplay(replay)}
                  >
                    Replay
                  </Button>
                )}
              </td>
            )}
          </tr>
        );
      })}
    </tbody>
  );
}
