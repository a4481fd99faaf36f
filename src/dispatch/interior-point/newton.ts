import type { FlowLimit } from "../model/flow-limits.ts";
import type { LevelProblem } from "../model/problem.ts";
import type { Point } from "../model/program.ts";
import type { WindowProgram } from "../model/window-program.ts";
import { patternOf, type Pattern } from "../sparse/pattern.ts";
import { emptiedKernel, type Address, type Kernel } from "./kernel.ts";
import { Linking, sitesOf } from "./linking.ts";
import { postsolve, roomFor } from "./postsolve.ts";
import { Presolve, type SentLevel } from "./presolve.ts";
import type { Settings } from "./settings.ts";

/** A window's Newton system, which lives in the kernel from one `load` until anyone's next. */
export class NewtonSystem {
  private readonly window: WindowProgram;
  private readonly ofBuses: Pattern;
  /** By list of limits. Security limits give a level a pattern, and an ordering, of its own. */
  private readonly patterns = new WeakMap<readonly FlowLimit[], Pattern>();
  private readonly sites: number[];
  private readonly presolve: Presolve;
  private kernel!: Kernel;
  private levels: SentLevel[] = [];
  private linking?: Linking;
  private schur: Address = 0;
  private attempt: Address = 0;
  private room: Address = 0;

  constructor(window: WindowProgram, ofBuses: Pattern) {
    this.window = window;
    this.ofBuses = ofBuses;
    this.sites = sitesOf(window.problem.network);
    this.presolve = new Presolve(window.problem.levels[0], ofBuses);
  }

  /** Reads the program as it is stated now. */
  load(): void {
    const { window, sites } = this;
    const kernel = (this.kernel = emptiedKernel());
    const linking = (this.linking =
      window.linking.firstRow < window.program.rows.count ? new Linking(window) : undefined);
    const sent = new Map<Pattern, { address: Address; terminals: Address }>();
    this.levels = window.levels.map((level) => {
      const pattern = this.patternFor(level.problem);
      if (!sent.has(pattern)) {
        const { permuted, columnStart, rowIndex } = pattern;
        const address = kernel.call("newPattern", permuted.length, columnStart, rowIndex);
        const columns = linking && Int32Array.from(sites, (bus) => permuted[bus]);
        sent.set(pattern, {
          address,
          terminals: columns ? kernel.call("newTerminals", address, sites.length, columns) : 0,
        });
      }
      return this.presolve.send(kernel, level, pattern, sent.get(pattern)!.address);
    });
    const { levels } = this;
    this.schur =
      linking?.sendTo(
        kernel,
        levels,
        sites,
        Int32Array.from(levels, ({ pattern }) => sent.get(pattern)!.terminals),
      ) ?? 0;
    this.room = kernel.allocate(
      levels.reduce((most, level) => Math.max(most, roomFor(level)), linking?.room ?? 0),
    );
  }

  start(settings: Settings): void {
    const { kernel, levels } = this;
    const sent = kernel.call(
      "newSettings",
      settings.initialMu,
      settings.minSigma,
      settings.minStepFraction,
      settings.farAboveMu,
      settings.maxHessian,
      settings.deferPenalties,
      settings.equalStepLengths,
      settings.regulariseAngles,
    );
    const addresses = new Int32Array(levels.map(({ address }) => address));
    this.attempt = kernel.call("start", levels.length, addresses, this.schur, sent);
  }

  /** Returns the new μ, or NaN where the system is singular. */
  iterate(): number {
    return this.kernel.call("iterate", this.attempt);
  }

  /** The MW that the loss curves left in some balance over the last step. */
  get curveResidual(): number {
    return this.kernel.call("curveResidual", this.attempt);
  }

  /** Writes the iterate into a point of the program that is all zeros. */
  postsolve(point: Point): void {
    for (const level of this.levels) postsolve(this.kernel, level, this.room, point);
    this.linking?.postsolve(this.kernel, this.schur, this.room, point);
  }

  private patternFor({ network, flowLimits }: LevelProblem): Pattern {
    if (flowLimits.length === 0) return this.ofBuses;
    if (!this.patterns.has(flowLimits)) this.patterns.set(flowLimits, patternOf(network, flowLimits));
    return this.patterns.get(flowLimits)!;
  }
}
