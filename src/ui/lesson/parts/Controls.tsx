import { useId, type ReactElement } from "react";
import { optionsOf } from "../../common/options.ts";
import { Segmented } from "../../common/Segmented.tsx";
import type { Control } from "../progress.ts";
import { amount } from "./Numbers.tsx";

interface SliderProps extends Control<number> {
  label: string;
  unit: string;
  min: number;
  max: number;
  step: number;
}

export function Slider({ label, unit, onChange, ...range }: SliderProps): ReactElement {
  const id = useId();
  const text = amount(range.value, unit, 0);
  return (
    <div className="scene-control">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        type="range"
        {...range}
        aria-valuetext={text}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
      <strong aria-hidden>{text}</strong>
    </div>
  );
}

interface ChoiceProps<Value extends string> extends Control<Value> {
  label: string;
  labels: Record<Value, string>;
}

export function Choice<Value extends string>({ labels, ...props }: ChoiceProps<Value>): ReactElement {
  return (
    <div className="scene-control scene-choice">
      <span aria-hidden>{props.label}</span>
      <Segmented options={optionsOf(labels)} {...props} />
    </div>
  );
}
