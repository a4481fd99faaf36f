import { useId, type ReactElement } from "react";
import { Segmented } from "../../common/Segmented.tsx";
import { amount } from "./Numbers.tsx";

interface SliderProps {
  label: string;
  unit: string;
  min: number;
  max: number;
  step: number;
  value: number;
  onChange: (value: number) => void;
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

export function Choice<Value extends string>(props: Parameters<typeof Segmented<Value>>[0]): ReactElement {
  return (
    <div className="scene-control scene-choice">
      <span aria-hidden>{props.label}</span>
      <Segmented {...props} />
    </div>
  );
}
