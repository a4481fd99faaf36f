import type { HtmlTagDescriptor, Plugin, PluginOption } from "vite";
import { SITE_POLICY, withPolicy } from "./policy.ts";

export function sitePolicy(): Plugin {
  const icon = '<link rel="icon" type="image/svg+xml" href="./icon.svg" />';
  return {
    name: "ohmbench:site-policy",
    apply: "build",
    transformIndexHtml: { order: "post", handler: (html) => withPolicy(html, SITE_POLICY, icon) },
  };
}

/** The entry script imports the page only once it has started the solver, but the download need not wait. */
export function preloadPage(): Plugin {
  return {
    name: "ohmbench:preload-page",
    apply: "build",
    transformIndexHtml: {
      order: "post",
      handler(_html, { bundle, chunk }) {
        const page = bundle?.[chunk?.dynamicImports[0] ?? ""];
        if (page?.type !== "chunk") throw new Error("The entry script no longer imports the page.");
        const link = (file: string, attrs: Record<string, string>): HtmlTagDescriptor => ({
          tag: "link",
          attrs: { ...attrs, crossorigin: true, href: `./${file}` },
          injectTo: "head",
        });
        const styles = [...(page.viteMetadata?.importedCss ?? [])];
        return [
          link(page.fileName, { rel: "modulepreload" }),
          ...styles.map((file) => link(file, { rel: "preload", as: "style" })),
        ];
      },
    },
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
