import { Check, X } from "lucide-react";
import { useRef, type ReactElement, type ReactNode } from "react";
import { Button } from "../../common/Button.tsx";
import { usePage } from "../progress.ts";

export interface Question {
  ask: ReactNode;
  choices: string[];
  /** The index of the right choice. */
  right: number;
  answer: ReactNode;
  /** The settings that the question asks about. Showing the answer moves the controls there. */
  move?: Record<string, number | string>;
}

const LETTERS = "ABCD";

export function Prediction({
  question,
  onReveal,
}: {
  question: Question;
  onReveal: () => void;
}): ReactElement {
  const { guess, revealed, update } = usePage();
  const answer = useRef<HTMLDivElement>(null);
  const reveal = (): void => {
    onReveal();
    // The button is about to go, and the focus must not be lost with it.
    answer.current?.focus({ preventScroll: true });
  };
  const verdictOn = (index: number): "right" | "wrong" | undefined => {
    if (!revealed) return undefined;
    return index === question.right ? "right" : index === guess ? "wrong" : undefined;
  };

  return (
    <section className="prediction" aria-label="Prediction">
      <p className="prediction-ask">
        <strong>Predict.</strong> {question.ask}
      </p>
      <div className="prediction-choices" role="group" aria-label="Your prediction">
        {question.choices.map((choice, index) => (
          <button
            key={index}
            type="button"
            aria-pressed={guess === index}
            data-verdict={verdictOn(index)}
            disabled={revealed}
            onClick={() => update({ guess: index })}
          >
            <span className="prediction-letter">{LETTERS[index]}</span> {choice}
            {verdictOn(index) === "right" && <Check role="img" aria-label="right" />}
            {verdictOn(index) === "wrong" && <X role="img" aria-label="wrong" />}
          </button>
        ))}
      </div>
      {!revealed && (
        <Button variant="primary" onClick={reveal}>
          Show the answer
        </Button>
      )}
      <div className="prediction-answer" ref={answer} tabIndex={-1} aria-live="polite">
        {revealed && question.answer}
      </div>
    </section>
  );
}

/** A part of a figure that would give the answer away. */
export function AfterAnswer({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const { revealed } = usePage();
  if (revealed) return children;
  return (
    <div className="prediction-veil">
      <span aria-hidden>?</span>
      {title}
      <small>Appears with the answer</small>
    </div>
  );
}
