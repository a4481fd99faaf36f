/** The buses that carry electricity, and the ids of what hangs on them. */
import type { Bus, Equipment, Position } from "../../study/types.ts";
import { showValue } from "../../study/values.ts";
import type { Component } from "./component.ts";
import type { Folder } from "./folder.ts";

const ELECTRIC = /^(|ac|dc|hvac|hvdc|el|elec\w*|power|(low|medium|high) voltage)$/i;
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

export class Network {
  readonly folder: Folder;
  readonly buses = new Map<string, Bus>();
  readonly hours: number[];
  private readonly components: Map<string, Component>;
  private readonly ids = new Set<string>();

  /** `wired` are the buses at which a line or transformer ends. */
  constructor(folder: Folder, wired: Set<string>) {
    this.folder = folder;
    this.hours = folder.snapshots.periods.flatMap((period) => period.levels.map((level) => level.hours));
    const all = folder.components("buses", {
      text: ["carrier", "country"],
      numbers: { v_nom: "voltage", x: "angle", y: "angle" },
    });
    this.components = new Map(all.map((bus) => [bus.name, bus]));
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
    for (const { name } of all)
      if (!this.buses.has(name)) folder.notes.leaveOut("Buses of other carriers than electricity", name);
  }

  /** Undefined for a bus that was left out, with the component. */
  busOf(component: Component, attribute: string): Bus | undefined {
    const name = component.table.requiredText(component.row, attribute);
    // pandas writes 7.0 for 7 in a column with a gap.
    const id = this.components.has(name) ? name : name.replace(/^(\d+)\.0$/, "$1");
    if (!this.components.has(id))
      throw component.table.error(component.row, attribute, `there is no bus ${showValue(name)}.`);
    if (!this.buses.has(id))
      this.folder.notes.leaveOut(
        `Rows of ${component.table.label} at buses of other carriers`,
        component.name,
      );
    return this.buses.get(id);
  }

  isDirectCurrent(bus: Bus): boolean {
    return this.components.get(bus.id)?.text("carrier").toUpperCase() === "DC";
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
