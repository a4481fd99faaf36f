import { useCallback, useState, type RefCallback } from "react";
import { Stage } from "./stage.ts";

/** A stage, once the returned ref has been given its element. */
export function useStage(zoomable: boolean): [Stage | undefined, RefCallback<HTMLElement>] {
  const [stage, setStage] = useState<Stage>();
  const attach = useCallback(
    (host: HTMLElement | null) => {
      if (!host) return;
      const created = new Stage(host, zoomable);
      setStage(created);
      return () => created.dispose();
    },
    [zoomable],
  );
  return [stage, attach];
}
