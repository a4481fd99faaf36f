import { create } from "d3";
import { isSecure } from "../../study/defaults.ts";
import { counted } from "../../study/values.ts";
import { savePng, saveSvg } from "../export/image.ts";
import { useLevel } from "../store/level.ts";
import { usePlans } from "../store/plans.ts";
import { useRun } from "../store/run.ts";
import { nameOf, useStudy } from "../store/study.ts";
import type { Picture } from "./model/picture.ts";
import { paintSvg } from "./paint/svg.ts";
import { frameOf } from "./scene/frame.ts";
import { legendOf } from "./scene/legend.ts";
import { rectangle } from "./scene/marks.ts";
import { sceneOf } from "./scene/scene.ts";
import type { Stage } from "./stage.ts";

/** A saved picture is read away from the page, so it says which numbers it shows. */
function whatIsShown({ network, readings }: Picture): string[] {
  const { result, request, solvedStudy } = useLevel.getState();
  const { kind } = readings;
  if (kind === "level" && result) {
    const tripped = network.branches.find(({ ref }) => readings.branches.get(ref.id)?.tripped);
    return [
      `${result.period}, ${result.level}`,
      ...(request.sample === undefined ? [] : [`sample ${request.sample}`]),
      ...(request.hydrology === undefined ? [] : [`hydrology ${request.hydrology}`]),
      ...(request.outages?.length ? [counted(request.outages.length, "what-if outage")] : []),
      ...(solvedStudy && isSecure(solvedStudy) ? ["N−1 secure"] : []),
      ...(tripped ? [`if ${tripped.label} trips`] : []),
    ];
  }
  const job = kind === "means" ? useRun.getState() : usePlans.getState();
  if (kind === "none" || !job.result) return [];
  const what = kind === "means" ? "means of" : "difference from the base over";
  return [`${what} ${counted(job.result.samples, "sample")}`, ...(job.stale ? ["out of date"] : [])];
}

/** Saves what is in view, with its legend and without the selection. */
export async function savePicture(stage: Stage, format: "svg" | "png"): Promise<void> {
  if (!stage.showing) return;
  const { picture, sites } = stage.showing;
  const { width, height } = stage.size;
  const { font, paper } = picture.palette;
  const scene = sceneOf(frameOf(picture, sites, stage.camera, stage.size, 0, new Set()));
  const legend = legendOf(picture, scene.frame.detail, width, true);
  const backing = {
    d: rectangle({ x: width / 2, y: legend.height / 2 }, width / 2, legend.height / 2),
    fill: paper,
  };

  const svg = create("svg")
    .attr("class", "diagram-export")
    .attr("width", width)
    .attr("height", height + legend.height);
  paintSvg(svg.append("g").node()!, scene.layers, font);
  const below = svg.append("g").attr("transform", `translate(0 ${height})`).node()!;
  paintSvg(below, [{ name: "legend", items: [{ key: "backing", marks: [backing] }, ...legend.items] }], font);

  const name = nameOf(useStudy.getState().study);
  const caption = [name, ...whatIsShown(picture)].join(" · ");
  const node = document.body.appendChild(svg.node()!);
  try {
    if (format === "svg") saveSvg(node, `${name} diagram`, caption);
    else await savePng(node, `${name} diagram`, caption);
  } finally {
    node.remove();
  }
}
