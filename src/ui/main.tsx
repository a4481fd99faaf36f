import "./common/theme.css";
import "./common/controls.css";
import "./common/surfaces.css";
import "./common/theme.ts";

import { createRoot } from "react-dom/client";
import { App } from "./app/App.tsx";
import { listenForShortcuts } from "./app/shortcuts.ts";
import { keepLevelSolved } from "./store/live-solve.ts";
import { useView, viewInAddress } from "./store/view.ts";

keepLevelSolved();
listenForShortcuts();
addEventListener("hashchange", () => useView.setState({ view: viewInAddress() }));
createRoot(document.getElementById("root")!).render(<App />);
