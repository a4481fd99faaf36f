interface Measure {
  /** The units in one level and over the scope. "$" stands for the study's currency. */
  level: string;
  scope?: string;
  /** Shown on the page, and in a table of results. */
  decimals: [page: number, table: number];
  /** Over the scope it is the mean weighted by hours. Any other is the sum of hours × value. */
  mean?: true;
  /** It has no difference between plans where one lacks the element. Any other counts as zero there. */
  needsBoth?: true;
}

const measures = {
  money: { level: "$/h", scope: "$", decimals: [1, 1] },
  power: { level: "MW", scope: "MWh", decimals: [1, 2] },
  loss: { level: "MW", scope: "MWh", decimals: [2, 3] },
  shortfall: { level: "MW", scope: "MWh", decimals: [2, 2] },
  flow: { level: "MW", scope: "MW", decimals: [1, 2], mean: true },
  price: { level: "$/MWh", scope: "$/MWh", decimals: [2, 2], mean: true, needsBoth: true },
  /** A price, summed over hours. */
  worth: { level: "$/MWh", scope: "$/MW", decimals: [1, 2] },
  /** What is held at one moment. */
  stored: { level: "MWh", decimals: [1, 2] },
  mass: { level: "t/h", scope: "t", decimals: [1, 2] },
  /** True or false in a level, and so hours over the scope. */
  state: { level: "", scope: "h", decimals: [0, 0] },
  /** A fraction, which people read in per cent. */
  share: { level: "%", scope: "%", decimals: [1, 1] },
  angle: { level: "rad", decimals: [2, 4] },
  ordinal: { level: "", decimals: [0, 0] },
} satisfies Record<string, Measure>;

export const MEASURES: Record<keyof typeof measures, Measure> = measures;

/** A result of the engine, declared under its key in a level. */
export interface Output {
  label: string;
  measure: keyof typeof MEASURES;
  help: string;
  /** `false` where only a run has it. */
  level?: false;
  /** What a run calls it, where that differs. `false` where only a level has it. */
  scope?: false | { key?: string; label?: string; pinned?: boolean };
  /** It counts the hours in which this output of the same element passes its threshold. */
  hoursWith?: string;
  /** It is the sum of hours × this output of the same element. */
  sumOf?: string;
  /** Up to this it is the solver's rounding, and the page leaves it out of a summary. */
  threshold?: number;
  /** Past the threshold it stands out, with this word. */
  trouble?: string;
  /** It is `null` where it has no finite value. */
  nullable?: true;
  /** Its column stays in view beside the inputs. */
  pinned?: boolean;
}

export function isPresent({ threshold }: Output, value: number): boolean {
  return threshold === undefined || Math.abs(value) > threshold;
}
