/** How an attempt follows the central path. The fields are described in dispatch/interior-point/settings.ts. */
export class Settings {
  constructor(
    readonly initialMu: f64,
    readonly minSigma: f64,
    readonly minStepFraction: f64,
    readonly farAboveMu: f64,
    readonly maxHessian: f64,
    readonly deferPenalties: bool,
    readonly equalStepLengths: bool,
    readonly regulariseAngles: bool,
  ) {}
}
