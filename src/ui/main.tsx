import "./common/fonts.css";
import "./common/theme.css";
import "./common/controls.css";
import "./common/surfaces.css";

import { startSolverEarly } from "../workers/browser/launch.ts";

// The solver starts on other threads while the page's own, much larger, script is read.
startSolverEarly();
void import("./app/mount.tsx").then(({ mount }) => mount());
