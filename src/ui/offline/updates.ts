const CHECK_EVERY_MS = 60 * 60 * 1000;

/** Switches this tab to the new version, by reloading it. */
export type ApplyUpdate = () => void;

function switchVersion({ waiting }: ServiceWorkerRegistration): void {
  // Another tab may have switched already.
  if (!waiting) return location.reload();
  waiting.addEventListener("statechange", () => {
    if (waiting.state !== "activating") location.reload();
  });
  waiting.postMessage({ type: "SKIP_WAITING" });
}

async function register(onUpdate: (apply: ApplyUpdate) => void): Promise<void> {
  const registration = await navigator.serviceWorker.register("sw.js");
  const watch = (worker: ServiceWorker | null): void => {
    const offer = (): void => {
      // With no version active before it, this is the first visit and not an update.
      if (worker?.state === "installed" && registration.active) onUpdate(() => switchVersion(registration));
    };
    offer();
    worker?.addEventListener("statechange", offer);
  };
  watch(registration.waiting);
  watch(registration.installing);
  registration.addEventListener("updatefound", () => watch(registration.installing));

  const check = (): void => void registration.update().catch(() => "offline: the next check will do");
  setInterval(check, CHECK_EVERY_MS);
  addEventListener("online", check);
}

/**
 * Keeps a copy of the site for use offline, and calls back when a newer one is ready. No tab reloads by itself.
 * Where the browser allows no service worker, as over plain HTTP, the page works online as before.
 */
export function keepOfflineCopy(onUpdate: (apply: ApplyUpdate) => void): void {
  if (import.meta.env.MODE !== "site" || !("serviceWorker" in navigator)) return;
  register(onUpdate).catch((error: unknown) => console.warn("Ohmbench will not work offline here:", error));
}
