/** How one attempt follows the central path. */
export interface Settings {
  /** The first μ, as a multiple of the price level. */
  initialMu: number;
  /** The least centring parameter σ (I.15). */
  minSigma: number;
  /** The least fraction to the boundary τ (I.17). */
  minStepFraction: number;
  /** Penalties stay out of the barrier until pricing activates them. */
  deferPenalties: boolean;
  /** A circuit of almost no capacity must be full to have a price. One of small reactance may never get there. */
  strictCheck: boolean;
  /** The primal and the dual step have the same length. */
  equalStepLengths: boolean;
  /** Above this μ, negative curvature is left out, and each level of a window takes a step of its own length. */
  farAboveMu: number;
  /** Caps what a binding limit adds to H (I.10). More converges on a full bus coupler, and rounds more away. */
  maxHessian: number;
  /** H is regularised for a lone level too, as it always is in a window. */
  regulariseAngles: boolean;
  /** The attempt ends when this many iterations have not taken a fifth off a μ that is still 1 or more. */
  stallIterations: number;
  /** Each segment of a side earns one more. */
  maxIterations: number;
}

const DEFAULT: Settings = {
  initialMu: 100,
  minSigma: 0,
  minStepFraction: 0.99,
  deferPenalties: true,
  strictCheck: true,
  equalStepLengths: false,
  farAboveMu: 0.01,
  maxHessian: 1e14,
  regulariseAngles: false,
  stallIterations: 8,
  maxIterations: 80,
};

/** Each is tried only where those before it fail. Even the last is far quicker than the fallback. */
export const ATTEMPTS: Settings[] = [
  DEFAULT,
  // Shortages behind full circuits lift prices far above the merit order's, and need a start to match.
  {
    ...DEFAULT,
    initialMu: 10_000,
    deferPenalties: false,
    strictCheck: false,
    farAboveMu: 10,
    stallIterations: 80,
  },
  {
    initialMu: 3000,
    minSigma: 0.1,
    minStepFraction: 0.9,
    deferPenalties: false,
    strictCheck: false,
    equalStepLengths: true,
    farAboveMu: Infinity,
    maxHessian: 1e18,
    regulariseAngles: true,
    stallIterations: 250,
    maxIterations: 250,
  },
];

/** A security limit is only there because it was violated, and its price is often the penalty. */
export const SECURE_ATTEMPTS: Settings[] = [{ ...DEFAULT, initialMu: 10_000 }, ...ATTEMPTS.slice(1)];
