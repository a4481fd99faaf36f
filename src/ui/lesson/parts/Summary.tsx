import type { ReactElement } from "react";
import { Citation } from "../paper/BesideThePaper.tsx";

export function Summary(): ReactElement {
  return (
    <section className="paper" aria-label="What to take away">
      <h2>What to take away</h2>
      <ol className="summary">
        <li>
          <strong>A relaxed model admits any loss within a region above the curve.</strong> Only the cost of
          losses holds it on the curve.
        </li>
        <li>
          <strong>A loss is bought at the mean of its end prices.</strong> Where congestion or a surplus takes
          that mean to zero or below, the solver may invent losses.
        </li>
        <li>
          <strong>The form of the relaxation then matters.</strong> Variables cap the invented loss, and
          inequalities do not.
        </li>
        <li>
          <strong>Prices and line revenues can suffer far more than the cost,</strong> and no number of
          samples mends that.
        </li>
        <li>
          <strong>So never assume that fictitious losses are rare.</strong> Check each loss against its curve,
          and solve the offenders again, or use the cosine throughout.
        </li>
      </ol>
      <Citation />
    </section>
  );
}
