import { createBrowserEngine } from "../../workers/browser/engine.ts";
import type { Engine } from "../../workers/engine.ts";

/** The page's one pool of workers. */
export const engine: Engine = createBrowserEngine();
