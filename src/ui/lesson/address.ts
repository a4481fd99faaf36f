import { useSyncExternalStore } from "react";

/** `#lesson/4` is a page of the lesson, and `#lesson/4/present` is that page in presenting mode. */
export interface Place {
  page: string;
  presenting: boolean;
}

export function addressOf({ page, presenting }: Place): string {
  return `#lesson/${page}${presenting ? "/present" : ""}`;
}

function subscribe(onChange: () => void): () => void {
  addEventListener("hashchange", onChange);
  return () => removeEventListener("hashchange", onChange);
}

export function usePlace(): Place {
  const [, page = "", mode] = useSyncExternalStore(subscribe, () => location.hash).split("/");
  return { page, presenting: mode === "present" };
}
