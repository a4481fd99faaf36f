import { BookOpen, ExternalLink, RotateCcw } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { createPortal } from "react-dom";
import type { ElementRef, Study } from "../../../study/types.ts";
import { useCommands } from "../../commands/command.ts";
import { Button } from "../../common/Button.tsx";
import { SCENE } from "../keys.ts";
import { openInWorkbench } from "../open-in-workbench.ts";
import { usePage } from "../progress.ts";
import { Formula } from "./Formula.tsx";
import { Readouts, type Readout } from "./Numbers.tsx";
import { Prediction, type Question } from "./Prediction.tsx";
import "./scene.css";
import "./stage.css";

interface SceneProps {
  /** What "Open this in the workbench" opens, and the element that it selects there. */
  study: Study;
  subject?: ElementRef;
  text: ReactNode;
  formula: string;
  /** What the formula's letters stand for. A letter between stars, as in `*f*`, is set in italics. */
  symbols: string;
  question: Question;
  figure: ReactNode;
  readouts?: Readout[];
  controls: ReactNode;
  /** What follows the page. */
  aside?: ReactNode;
  asideLabel?: string;
  /** The aside would give the answer away, and so waits for it. */
  asideSpoils?: boolean;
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
  const { study, subject, text, formula, symbols, question, figure, readouts, controls } = props;
  const { aside, asideLabel = "Paper’s tables", asideSpoils } = props;
  const page = usePage();
  const { presenting, revealed } = page;
  const following = aside && (revealed || !asideSpoils) ? aside : null;
  const onlyAside = presenting && page.showsAside && following !== null;

  const reveal = (): void => {
    page.move(question.move ?? {});
    page.update({ revealed: true, showsAside: false });
  };
  const toggleAside = (): void => page.update({ showsAside: !page.showsAside });

  const actions = {
    reveal: !revealed && reveal,
    startOver: page.startOver,
    toggleAside: Boolean(following) && toggleAside,
  };
  useCommands(SCENE, presenting && actions, true);

  return (
    <>
      {!onlyAside && (
        <article className="scene" data-revealed={revealed}>
          <div className="scene-intro">
            <h2>
              <span className="scene-number">{page.id}</span> {page.title}
            </h2>
            <div className="scene-text">{text}</div>
            <div>
              <Formula tex={formula} />
              <p className="formula-symbols">
                {symbols.split("*").map((part, at) => (at % 2 === 1 ? <i key={at}>{part}</i> : part))}
              </p>
            </div>
          </div>
          <div className="scene-stage">
            <div className="scene-figure">{figure}</div>
            {readouts && <Readouts of={readouts} />}
            <div className="scene-controls">{controls}</div>
          </div>
          <Prediction question={question} onReveal={reveal} />
        </article>
      )}
      {(onlyAside || !presenting) && following}
      {page.actions &&
        createPortal(
          <>
            <Button variant="quiet" icon={RotateCcw} onClick={page.startOver}>
              <span className="lesson-wide-only">Start over</span>
            </Button>
            {presenting && aside && (
              <Button icon={BookOpen} aria-pressed={onlyAside} disabled={!following} onClick={toggleAside}>
                <span className="lesson-wide-only">{asideLabel}</span>
              </Button>
            )}
            <Button
              icon={ExternalLink}
              className="scene-open"
              onClick={() => openInWorkbench(study, page.id, subject)}
            >
              Open this in the workbench
            </Button>
          </>,
          page.actions,
        )}
    </>
  );
}
