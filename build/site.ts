import type { Plugin, PluginOption } from "vite";
import { SITE_POLICY, withPolicy } from "./policy.ts";

export function sitePolicy(): Plugin {
  const icon = '<link rel="icon" type="image/svg+xml" href="./icon.svg" />';
  return {
    name: "ohmbench:site-policy",
    apply: "build",
    transformIndexHtml: { order: "post", handler: (html) => withPolicy(html, SITE_POLICY, icon) },
  };
}

/** Writes the manifest and the service worker that `src/ui/offline/updates.ts` registers. */
export async function offlineCopy(): Promise<PluginOption> {
  // Workbox takes a second to load, which the other builds and the tests need not pay.
  const { VitePWA } = await import("vite-plugin-pwa");
  return VitePWA({
    registerType: "prompt",
    injectRegister: false,
    includeManifestIcons: false,
    manifest: {
      name: "Ohmbench",
      short_name: "Ohmbench",
      description: "Production costs, nodal prices and line revenues with exact ohmic losses",
      theme_color: "#14508c",
      background_color: "#ffffff",
      icons: [{ src: "icon.svg", sizes: "any", type: "image/svg+xml" }],
    },
    workbox: {
      // ohmbench.html is among them, so that a page with the study inside can be saved offline too.
      globPatterns: ["**/*.{html,js,css,wasm,woff2,svg}"],
      maximumFileSizeToCacheInBytes: 9_000_000,
      // Views live in the fragment, so no other address on the host belongs to this page.
      navigateFallback: null,
      ignoreURLParametersMatching: [/./],
      clientsClaim: true,
      inlineWorkboxRuntime: true,
    },
  });
}
