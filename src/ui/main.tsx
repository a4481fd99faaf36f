import "./common/fonts.css";
import "./common/theme.css";
import "./common/controls.css";
import "./common/surfaces.css";

import { createRoot } from "react-dom/client";
import { App } from "./app/App.tsx";
import { start } from "./app/start.ts";

/** Stored work is waited for, so that the example does not flash up before it; but not for long. */
const LONGEST_WAIT_MS = 1000;

void Promise.race([start(), new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS))]).then(() =>
  createRoot(document.getElementById("root")!).render(<App />),
);
