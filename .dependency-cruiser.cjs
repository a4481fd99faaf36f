// A folder imports only from the folders before it in its list.
const layers = ["study", "formats", "dispatch", "simulation", "reports", "workers", "(ui|cli)"];
const dispatchLayers = [
  "kernels",
  "model",
  "wasm",
  "sparse",
  "security",
  "interior-point",
  "highs",
  "results",
];

const forbid = (name, from, to) => ({ name, severity: "error", from: { path: from }, to });

module.exports = {
  forbidden: [
    ...layers.slice(0, -1).map((layer, index) =>
      forbid(`${layer}-imports-upward`, `^src/${layer}/`, {
        path: `^src/(${layers.slice(index + 1).join("|")})/`,
      }),
    ),
    ...dispatchLayers.map((layer, index) =>
      forbid(`${layer}-imports-upward`, `^src/dispatch/${layer}/`, {
        path: "^src/dispatch/",
        pathNot: `^src/dispatch/(${dispatchLayers.slice(0, index + 1).join("|")})/`,
      }),
    ),
    forbid("kernels-only-compiled", "^src/(?!dispatch/kernels/)", { path: "^src/dispatch/kernels/" }),
    forbid("ui-apart-from-cli", "^src/ui/", { path: "^src/cli/" }),
    forbid("cli-apart-from-ui", "^src/cli/", { path: "^src/ui/" }),
    forbid("react-only-in-ui", "^src/(?!ui/)", { path: "node_modules/(react|react-dom|zustand)/" }),
    forbid("front-ends-know-no-highs", "^src/(ui|cli)/", { path: "node_modules/highs/" }),
    forbid("engine-knows-no-threads", "^src/(study|formats|dispatch|simulation|reports)/", {
      path: "node_modules/comlink/",
    }),
    forbid("shared-code-knows-no-node", "^src/(study|formats|dispatch|simulation|reports|ui)/", {
      dependencyTypes: ["core"],
    }),
    forbid("no-cycles", "^src/", { circular: true }),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
