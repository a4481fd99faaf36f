import { useEffect, useMemo, useState } from "react";
import type { Point } from "../../../study/layout/index.ts";
import type { Network } from "../model/network.ts";
import { sitesOf, type Sites } from "../model/sites.ts";
import { layOutInWorker } from "./lay-out.ts";
import type { Placer } from "./placer.ts";

/** Where a network's buses are drawn; nothing while a worker is still laying them out. */
export function useSites(network: Network, placer: Placer): Sites | undefined {
  const atOnce = useMemo(() => placer.placeAtOnce(network), [network, placer]);
  const [later, setLater] = useState<{ network: Network; points?: Point[]; error?: Error }>();
  useEffect(() => {
    if (atOnce) return;
    const controller = new AbortController();
    const problem = placer.problemOf(network);
    layOutInWorker(problem, controller.signal).then(
      (points) => setLater({ network, points: placer.remember(network, problem, points) }),
      (error: Error) => setLater({ network, error }),
    );
    return () => controller.abort();
  }, [network, placer, atOnce]);

  const answer = later?.network === network ? later : undefined;
  const points = atOnce ?? answer?.points;
  const sites = useMemo(() => points && sitesOf(points), [points]);
  if (answer?.error) throw answer.error;
  return sites;
}
