import { SeriesReader } from "../../study/series.ts";
import { interfaceLimits, type FlowLimit } from "./flow-limits.ts";
import { Islands } from "./islands.ts";
import { LOSS_FORMS, type LossForm } from "./losses/form.ts";
import type { SegmentPlan } from "./losses/segment-plan.ts";
import type { Network } from "./network.ts";
import { BUS_EXCESS, CHARGE, costScaleOf, DISCHARGE, Offers, UNSERVED } from "./offers.ts";
import { Ratings } from "./ratings.ts";
import { plannedState, type LevelState } from "./state.ts";
import { mostOffers, offerersOf, offerStore, type Offerer } from "./units.ts";

export const NOT_HELD = -1;

const { none } = LOSS_FORMS;

/** One level's data, from which its program is written. It is loaded again for each level. */
export class LevelProblem {
  readonly network: Network;
  readonly plan: SegmentPlan;
  readonly offers: Offers;
  readonly islands: Islands;
  readonly ratings: Ratings;
  state: LevelState;
  /** As it was loaded. `forms` has each circuit's. */
  form = none;
  hours = 1;
  /** Δ: how long the level lasts at a time. */
  stretch = 1;
  /** The program's costs are this many times the level's, and so are its duals. */
  costScale = 1;
  readonly demand: Float64Array;
  positiveDemand = 0;
  readonly unitMax: Float64Array;
  readonly unitConstantCost: Float64Array;
  readonly unitReference: Float64Array;
  readonly unitWaterValue: Float64Array;
  /** By store. */
  readonly inflow: Float64Array;
  /** By island: some unit, store, negative demand or link can feed it. */
  readonly supplied: Uint8Array;
  /** By bus, circuit and link: it takes part in the solve. The rest carry nothing. */
  readonly busIn: Uint8Array;
  readonly circuitIn: Uint8Array;
  readonly linkIn: Uint8Array;
  readonly forms: LossForm[];
  /** By circuit: the one piece that may move, with those before it full, as when its binaries are fixed. */
  readonly heldPiece: Int32Array;
  readonly linkLossRate: Float64Array;
  /** By link: the MW that it may send each way. Holding it to one direction zeroes the other. */
  readonly linkForward: Float64Array;
  readonly linkBackward: Float64Array;
  readonly interfaceLimits: readonly FlowLimit[];
  /** The interfaces' limits, then the security limits found so far. It only grows, and is a new list each time. */
  flowLimits: readonly FlowLimit[];
  private readonly studyScale: number;
  private readonly offerers: Offerer[];
  private readonly demandSeries: SeriesReader[];

  /** It shares what never changes with `sibling`, another level of the same network. */
  constructor(network: Network, plan: SegmentPlan, sibling?: LevelProblem) {
    const { buses, circuits, links, units, storage } = network;
    this.network = network;
    this.plan = plan;
    this.offers = new Offers(mostOffers(network));
    this.islands = new Islands(network, sibling?.islands);
    this.ratings = new Ratings(network);
    this.demand = new Float64Array(buses.count);
    this.unitMax = new Float64Array(units.count);
    this.unitConstantCost = new Float64Array(units.count);
    this.unitReference = new Float64Array(units.count);
    this.unitWaterValue = new Float64Array(units.count);
    this.inflow = new Float64Array(storage.count);
    this.supplied = new Uint8Array(buses.count);
    this.busIn = new Uint8Array(buses.count);
    this.circuitIn = new Uint8Array(circuits.count);
    this.linkIn = new Uint8Array(links.count);
    this.forms = new Array<LossForm>(circuits.count).fill(none);
    this.heldPiece = new Int32Array(circuits.count);
    this.linkLossRate = new Float64Array(links.count);
    this.linkForward = new Float64Array(links.count);
    this.linkBackward = new Float64Array(links.count);
    this.flowLimits = this.interfaceLimits = sibling?.interfaceLimits ?? interfaceLimits(network);
    this.offerers = sibling?.offerers ?? offerersOf(network);
    this.demandSeries = sibling?.demandSeries ?? buses.rows.map((bus) => new SeriesReader(bus.demand ?? 0));
    this.state = sibling?.state ?? plannedState(network, 0);
    if (!sibling) this.loadOffers(this.state);
    this.studyScale = sibling?.studyScale ?? costScaleOf(this.offers);
  }

  load(state: LevelState, form: LossForm): void {
    const { circuits, links, firstLink, levels } = this.network;
    const { hours, cycles } = levels[state.level];
    this.state = state;
    this.form = form;
    this.hours = hours;
    this.stretch = hours / cycles;
    this.costScale = this.studyScale;
    this.loadOffers(state);
    for (let link = 0; link < links.count; link++) {
      this.linkLossRate[link] = form === none ? 0 : (links.rows[link].lossRate ?? 0);
      this.linkIn[link] = state.available[firstLink + link];
      this.releaseLink(link);
    }
    this.islands.find(state.available);
    this.findSupplied();
    this.chooseParticipants(state, form);
    for (let circuit = 0; circuit < circuits.count; circuit++) {
      this.forms[circuit] = this.circuitIn[circuit] && circuits.conductance[circuit] > 0 ? form : none;
    }
    this.heldPiece.fill(NOT_HELD);
    this.flowLimits = this.interfaceLimits;
  }

  /** Lets a link send both ways again. */
  releaseLink(link: number): void {
    this.linkForward[link] = this.ratings.linkForward[link];
    this.linkBackward[link] = this.ratings.linkBackward[link];
  }

  hasStore(store: number): boolean {
    return this.state.available[this.network.firstStore + store] === 1;
  }

  /** Lets a store only charge, or only discharge. */
  holdStore(store: number, charging: boolean): void {
    const { count, kind, owner, lower, upper } = this.offers;
    for (let offer = 0; offer < count; offer++)
      if (kind[offer] === (charging ? DISCHARGE : CHARGE) && owner[offer] === store)
        lower[offer] = upper[offer] = 0;
  }

  private loadOffers({ level, available, hydrology, year }: LevelState): void {
    const { study, yearProfiles, buses, levels, periods, firstUnit, firstStore, storage } = this.network;
    const { offers, offerers } = this;
    const profiles = year === undefined ? study.profiles : yearProfiles[year];
    const { period, demandScale } = levels[level];
    this.ratings.load(level, profiles);
    offers.clear();
    const context = {
      level,
      profiles,
      hydrology,
      triangle: periods[period].hydrology,
      offers,
      max: this.unitMax.fill(0),
      constantCost: this.unitConstantCost.fill(0),
      reference: this.unitReference,
      waterValue: this.unitWaterValue,
      inflow: this.inflow,
    };
    for (let unit = 0; unit < offerers.length; unit++)
      if (available[firstUnit + unit]) offerers[unit](context);
    for (let store = 0; store < storage.count; store++)
      offerStore(
        context,
        store,
        storage.bus[store],
        storage.rows[store],
        available[firstStore + store] === 1,
      );
    let positiveDemand = 0;
    for (let bus = 0; bus < buses.count; bus++) {
      const demand = demandScale * this.demandSeries[bus].at(level, profiles);
      this.demand[bus] = demand;
      if (demand < 0) offers.add(BUS_EXCESS, bus, bus, demand, 0, -buses.excessCost);
      if (demand > 0) offers.add(UNSERVED, bus, bus, 0, demand, buses.unservedCost[bus]); // (A.10)
      positiveDemand += Math.max(0, demand);
    }
    this.positiveDemand = positiveDemand;
  }

  private findSupplied(): void {
    const { offers, supplied } = this;
    const { links } = this.network;
    const islandOf = this.islands.of;
    supplied.fill(0);
    for (let offer = 0; offer < offers.count; offer++) {
      const kind = offers.kind[offer];
      const feeds = kind === BUS_EXCESS || (kind !== UNSERVED && offers.upper[offer] > 0);
      if (feeds) supplied[islandOf[offers.bus[offer]]] = 1;
    }
    for (let spreading = true; spreading;) {
      spreading = false;
      for (let link = 0; link < links.count; link++) {
        const [from, to] = [islandOf[links.from[link]], islandOf[links.to[link]]];
        if (!this.linkIn[link] || supplied[from] === supplied[to]) continue;
        if ((supplied[from] ? this.linkForward : this.linkBackward)[link] === 0) continue;
        supplied[from] = supplied[to] = 1;
        spreading = true;
      }
    }
  }

  /**
   * An island with no supply is dark, and needs no solve. It is solved all the same where a load that cannot be
   * shed must be reported, or where a phase shifter drives a lossless flow round a loop.
   */
  private chooseParticipants({ available }: LevelState, form: LossForm): void {
    const { circuits, links } = this.network;
    const { offers, busIn } = this;
    const islandOf = this.islands.of;
    const solved = this.supplied.slice(0, this.islands.count);
    for (let offer = 0; offer < offers.count; offer++) {
      if (offers.upper[offer] < 0) solved[islandOf[offers.bus[offer]]] = 1;
    }
    for (let circuit = 0; form === none && circuit < circuits.count; circuit++) {
      if (available[circuit] && circuits.shift[circuit] !== 0) solved[islandOf[circuits.from[circuit]]] = 1;
    }
    for (let bus = 0; bus < busIn.length; bus++) busIn[bus] = solved[islandOf[bus]];
    for (let circuit = 0; circuit < circuits.count; circuit++) {
      this.circuitIn[circuit] = available[circuit] & busIn[circuits.from[circuit]];
    }
    for (let link = 0; link < links.count; link++) {
      this.linkIn[link] &= busIn[links.from[link]] & busIn[links.to[link]];
    }
  }
}
