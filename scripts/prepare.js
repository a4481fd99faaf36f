// npm runs this for a tarball, a git URL or a link, which all need the build. A checkout's own install does not.
import { realpathSync } from "node:fs";
import { copyDependencies, restoreGlobalFolder } from "./global-from-git.js";

const { INIT_CWD = ".", npm_command: command, npm_config_global: isGlobal } = process.env;
const isOwnInstall =
  ["install", "ci"].includes(command) && isGlobal !== "true" && realpathSync(INIT_CWD) === realpathSync(".");

const globalFolder = restoreGlobalFolder();
if (globalFolder || !isOwnInstall) await import("./ready.js");
if (globalFolder) copyDependencies(globalFolder);
