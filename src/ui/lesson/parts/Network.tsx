import type { ReactElement } from "react";
import { NetworkFigure } from "../../diagram/NetworkFigure.tsx";
import type { Solved } from "../solved.ts";

export function Network({ of }: { of: Solved }): ReactElement {
  return (
    <div className="scene-network">
      <NetworkFigure study={of.study} result={of.result} legend={false} />
    </div>
  );
}
