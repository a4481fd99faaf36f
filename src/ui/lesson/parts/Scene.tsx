import { BookOpen, ExternalLink, RotateCcw } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { createPortal } from "react-dom";
import type { ElementRef, Study } from "../../../study/types.ts";
import { Button } from "../../common/Button.tsx";
import { openStudy } from "../../store/open.ts";
import { select } from "../../store/selection.ts";
import { usePage } from "../progress.ts";
import { useKeys } from "../use-keys.ts";
import { Formula } from "./Formula.tsx";
import { Prediction, type Question } from "./Prediction.tsx";
import "./scene.css";
import "./stage.css";

interface SceneProps {
  /** What "Open this in the workbench" opens, and the element that it selects there. */
  study: Study;
  subject?: ElementRef;
  text: ReactNode;
  formula: string;
  question: Question;
  figure: ReactNode;
  readouts?: ReactNode;
  controls: ReactNode;
  /** The paper's tables beside ours. Where they would give the answer away, they wait for it. */
  paper?: { tables: ReactNode; spoils?: boolean };
}

export function Solving(): ReactElement {
  return (
    <p className="scene-solving" role="status">
      Solving…
    </p>
  );
}

/** The layout that every page of the lesson shares. */
export function Scene(props: SceneProps): ReactElement {
  const { study, subject, text, formula, question, figure, readouts, controls, paper } = props;
  const page = usePage();
  const { presenting, revealed } = page;
  const tables = paper && (revealed || !paper.spoils) ? paper.tables : null;
  const onlyPaper = presenting && page.showsPaper && tables !== null;

  const reveal = (): void => {
    page.move(question.move ?? {});
    page.update({ revealed: true, showsPaper: false });
  };
  const togglePaper = (): void => page.update({ showsPaper: !page.showsPaper });
  const openInWorkbench = (): void => {
    openStudy({ ...structuredClone(study), name: `${study.name}, lesson step ${page.id}` });
    if (subject) select([subject]);
  };
  // A presenter's remote sends PageDown: one press shows the answer, and the next turns the page.
  const revealKeys = revealed ? {} : { ArrowDown: reveal, PageDown: reveal, " ": reveal };
  useKeys(
    presenting ? { ...revealKeys, ArrowUp: page.startOver, ...(tables && { t: togglePaper }) } : {},
    true,
  );

  return (
    <>
      {!onlyPaper && (
        <article className="scene" data-revealed={revealed}>
          <div className="scene-intro">
            <h2>
              <span className="scene-number">{page.id}</span> {page.title}
            </h2>
            <div className="scene-text">{text}</div>
            <Formula tex={formula} />
          </div>
          <div className="scene-stage">
            <div className="scene-figure">{figure}</div>
            {readouts}
            <div className="scene-controls">{controls}</div>
          </div>
          <Prediction question={question} onReveal={reveal} />
        </article>
      )}
      {(onlyPaper || !presenting) && tables}
      {page.actions &&
        createPortal(
          <>
            <Button variant="quiet" icon={RotateCcw} onClick={page.startOver}>
              <span className="lesson-wide-only">Start over</span>
            </Button>
            {presenting && paper && (
              <Button icon={BookOpen} aria-pressed={onlyPaper} disabled={!tables} onClick={togglePaper}>
                <span className="lesson-wide-only">Paper’s tables</span>
              </Button>
            )}
            <Button icon={ExternalLink} className="scene-open" onClick={openInWorkbench}>
              Open this in the workbench
            </Button>
          </>,
          page.actions,
        )}
    </>
  );
}
