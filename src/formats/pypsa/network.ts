/** The buses that carry electricity, and the ids of what hangs on them. */
import type { Bus, Equipment, Position } from "../../study/types.ts";
import { showValue } from "../../study/values.ts";
import { componentsOf, type Component } from "./component.ts";
import type { Folder } from "./folder.ts";
import { SubNetworks } from "../sub-networks.ts";

const ELECTRIC =
  /^(|el|elec\w*|power|(low|medium|high) voltage)$|(?<![a-z])(([ue]?h|m|l)v|mt)?[ad]c(?![a-z])|(direct|alternating).?current/i;
/** PyPSA writes (0, 0) for a bus with no place. It is believed only with another bus this near. */
const NEAR_ORIGIN = 5;

function placeBuses(buses: Bus[], positions: Position[]): void {
  const away = positions.filter(({ x, y }) => x !== 0 || y !== 0);
  const originIsReal =
    positions.length - away.length === 1 && away.some(({ x, y }) => Math.hypot(x, y) <= NEAR_ORIGIN);
  positions.forEach((position, at) => {
    if (originIsReal || position.x !== 0 || position.y !== 0) buses[at].position = position;
  });
}

function readEmissions(folder: Folder): Map<string, number> {
  const table = folder.componentTable("carriers", {
    text: ["color", "nice_name"],
    numbers: { co2_emissions: "other" },
  });
  const rates = table?.rows.map((row): [string, number] => [
    table.raw(row, "name"),
    table.finite(row, "co2_emissions", 0),
  ]);
  return new Map(rates?.filter(([, rate]) => rate !== 0));
}

export class Network {
  readonly folder: Folder;
  readonly buses = new Map<string, Bus>();
  /** The buses at the ends of lines and transformers. */
  readonly wired = new Set<string>();
  /** Tonnes of CO₂ per MWh of fuel, by carrier, where that is not 0. */
  readonly emissions: Map<string, number>;
  private readonly components: Map<string, Component>;
  private readonly removed = new Set<string>();
  private readonly ids = new Set<string>();
  private readonly subNetworks: SubNetworks;

  /** `branches` are the lines and transformers. */
  constructor(folder: Folder, branches: Component[]) {
    this.folder = folder;
    this.emissions = readEmissions(folder);
    const all = componentsOf(folder, "buses", {
      text: ["carrier", "country"],
      numbers: { v_nom: "voltage", x: "angle", y: "angle" },
    });
    this.components = new Map(all.map((bus) => [bus.name, bus]));
    this.subNetworks = new SubNetworks(this.components.keys());
    const { wired } = this;
    for (const branch of branches) {
      const [from, to] = [this.busName(branch, "bus0"), this.busName(branch, "bus1")];
      wired.add(from).add(to);
      if (branch.isActive()) this.subNetworks.join(from, to);
    }
    const electric = all.filter((bus) => wired.has(bus.name) || ELECTRIC.test(bus.text("carrier")));
    const kept = electric.length ? electric : all;
    for (const bus of kept) {
      const area = bus.text("country");
      this.buses.set(bus.name, { id: bus.name, ...(area && { area }), kv: bus.number("v_nom", 1) });
    }
    placeBuses(
      [...this.buses.values()],
      kept.map((bus) => ({ x: bus.number("x", 0), y: bus.number("y", 0) })),
    );
  }

  /** For a bus that has become part of a store. */
  remove(name: string): void {
    this.buses.delete(name);
    this.removed.add(name);
  }

  noteOtherCarriers(): void {
    for (const name of this.components.keys()) {
      if (!this.buses.has(name) && !this.removed.has(name))
        this.folder.notes.leaveOut("Buses of other carriers than electricity", name);
    }
  }

  busName(component: Component, attribute: string): string {
    const name = component.table.requiredText(component.row, attribute);
    // pandas writes 7.0 for 7 in a column with a gap.
    const id = this.components.has(name) ? name : name.replace(/^(\d+)\.0$/, "$1");
    if (!this.components.has(id)) throw component.error(attribute, `there is no bus ${showValue(name)}.`);
    return id;
  }

  /** Undefined for a bus that was left out, with the component. */
  busOf(component: Component, attribute: string): Bus | undefined {
    const id = this.busName(component, attribute);
    if (!this.buses.has(id))
      component.leaveOut(`Rows of ${component.table.label} at buses of other carriers`);
    return this.buses.get(id);
  }

  /** Undefined where the ends are one bus, or either was left out. */
  endsOf(branch: Component): [Bus, Bus] | undefined {
    const [from, to] = [this.busOf(branch, "bus0"), this.busOf(branch, "bus1")];
    if (from && from === to) branch.leaveOut("Branches from a bus to itself");
    return from && to && from !== to ? [from, to] : undefined;
  }

  /** PyPSA gives all that lines and transformers join the carrier of the first bus among them. */
  carrierAround(bus: Bus): string {
    return this.components.get(this.subNetworks.firstBus(bus.id))?.text("carrier") || "AC";
  }

  /** PyPSA's names are unique only within a kind of component, and a study's ids across all kinds. */
  equipment(component: Component, kind: string): Equipment {
    let id = component.name;
    while (this.ids.has(id)) id = `${kind} ${id}`;
    this.ids.add(id);
    if (id !== component.name)
      this.folder.notes.read("A name that another kind of component has too takes its kind before it", id);
    return { id, ...(!component.isActive() && { inService: false }) };
  }
}
