import { contains, grown, type Frame } from "./frame.ts";
import { LabelSpace } from "./label-space.ts";
import { clip, routeOf, type Route } from "./routes.ts";
import { stationOf, type Station } from "./stations.ts";

/** A frame with the geometry of all that lies in its window: what every layer draws from. */
export interface Drawing extends Frame {
  stations: Station[];
  routes: Route[];
  /** Each layer marks here what labels must keep off. */
  space: LabelSpace;
}

export function drawingOf(frame: Frame): Drawing {
  const { network, places } = frame;
  const near = grown(frame.window, frame.detail === "bars" ? 120 : 20);
  const built = new Array<Station | undefined>(places.length);
  const station = (bus: number): Station => (built[bus] ??= stationOf(frame, network.buses[bus]));
  return {
    ...frame,
    stations: network.buses
      .filter(({ index }) => contains(near, places[index]))
      .map(({ index }) => station(index)),
    routes: network.branches
      .filter(({ from, to }) => clip(places[from], places[to], near))
      .map((branch) => routeOf(frame, branch, station(branch.from), station(branch.to))),
    space: new LabelSpace(frame.window),
  };
}
