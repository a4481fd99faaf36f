import type { ComponentType } from "react";
import { Battery } from "./steps/Battery.tsx";
import { Congestion } from "./steps/Congestion.tsx";
import { Curves } from "./steps/Curves.tsx";
import { Inequalities } from "./steps/Inequalities.tsx";
import { Relaxing } from "./steps/Relaxing.tsx";
import { Revenues } from "./steps/Revenues.tsx";
import { Sampling } from "./steps/Sampling.tsx";
import { Segments } from "./steps/Segments.tsx";
import { Suppressing } from "./steps/Suppressing.tsx";
import { Surplus } from "./steps/Surplus.tsx";
import { WhyItPays } from "./steps/WhyItPays.tsx";

export interface LessonPage {
  /** Its part of the address. Teachers hand these out, so they never change. */
  id: string;
  step: number;
  title: string;
  Content: ComponentType;
}

export const PAGES: LessonPage[] = [
  { id: "1", step: 1, title: "One full line, three prices", Content: Congestion },
  { id: "2", step: 2, title: "What a line loses", Content: Curves },
  { id: "3", step: 3, title: "A curve of straight segments", Content: Segments },
  { id: "4", step: 4, title: "Relax the order of filling", Content: Relaxing },
  { id: "5", step: 5, title: "Why burning power pays", Content: WhyItPays },
  { id: "6", step: 6, title: "Suppress it, round by round", Content: Suppressing },
  { id: "7", step: 7, title: "The other kind: surplus", Content: Surplus },
  { id: "7b", step: 7, title: "A battery that burns power", Content: Battery },
  { id: "8", step: 8, title: "Variables against inequalities", Content: Inequalities },
  { id: "9", step: 9, title: "Prices and line revenues", Content: Revenues },
  { id: "9b", step: 9, title: "A year of outages and rain", Content: Sampling },
];

export const STEP_COUNT = PAGES.at(-1)!.step;
