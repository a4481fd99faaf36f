import { ArrowRight, CircleAlert, TriangleAlert } from "lucide-react";
import { useState, type ReactElement } from "react";
import type { Problem } from "../../study/problems.ts";
import { counted } from "../../study/values.ts";
import { Button } from "../common/Button.tsx";
import { EmptyState } from "../common/EmptyState.tsx";
import { useStudy } from "../store/study.ts";
import { dailyCyclesFor, placeOf, raiseVersion, removalOf, strayOf, useProblems } from "./list.ts";
import "./problems.css";

const SHOWN_AT_FIRST = 100;

function Item({ problem }: { problem: Problem }): ReactElement {
  const study = useStudy((state) => state.study);
  const place = placeOf(problem);
  const remove = removalOf(problem, study);
  const stray = strayOf(problem, study);
  const repeatDaily = dailyCyclesFor(problem, study);
  const isError = problem.severity === "error";
  const content = (
    <>
      <span className="badge" data-tone={problem.severity}>
        {isError ? <CircleAlert aria-hidden /> : <TriangleAlert aria-hidden />}
        {isError ? "Error" : "Warning"}
      </span>
      <span className="problem-message">{problem.message}</span>
    </>
  );
  return (
    <li>
      {place ? (
        <button type="button" className="problem" onClick={place.show}>
          {content}
          <span className="problem-place">
            {place.label} <ArrowRight aria-hidden />
          </span>
        </button>
      ) : (
        <div className="problem">{content}</div>
      )}
      {stray && (
        <Button small onClick={() => raiseVersion(stray)}>
          Set the version to {stray.since}
        </Button>
      )}
      {repeatDaily && (
        <Button small onClick={repeatDaily}>
          Set cycles to the days
        </Button>
      )}
      {remove && (
        <Button small onClick={remove}>
          Remove the field
        </Button>
      )}
    </li>
  );
}

export function ProblemsPanel(): ReactElement {
  const problems = useProblems();
  const [showsAll, setShowsAll] = useState(false);
  if (problems.length === 0)
    return <EmptyState title="No problems">The study is checked again after each change.</EmptyState>;
  const shown = showsAll ? problems : problems.slice(0, SHOWN_AT_FIRST);
  return (
    <ul className="problems" aria-label="Errors and warnings">
      {shown.map((problem, index) => (
        <Item key={index} problem={problem} />
      ))}
      {shown.length < problems.length && (
        <li className="problem">
          <Button small onClick={() => setShowsAll(true)}>
            Show {counted(problems.length - shown.length, "more", "more")}
          </Button>
        </li>
      )}
    </ul>
  );
}

/** Beside the tab's name. */
export function ProblemCount(): ReactElement | null {
  const problems = useProblems();
  const errors = problems.filter(({ severity }) => severity === "error").length;
  if (problems.length === 0) return null;
  return (
    <span className="badge" data-tone={errors > 0 ? "error" : "warning"}>
      {errors > 0 ? <CircleAlert aria-hidden /> : <TriangleAlert aria-hidden />}
      {errors || problems.length}
    </span>
  );
}
