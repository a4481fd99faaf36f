// npm runs this for a tarball, a git URL or a link, which all need the build. A checkout's own install does not.
import { realpathSync } from "node:fs";

const { INIT_CWD = ".", npm_command: command, npm_config_global: isGlobal } = process.env;
const isOwnInstall =
  ["install", "ci"].includes(command) && isGlobal !== "true" && realpathSync(INIT_CWD) === realpathSync(".");

if (!isOwnInstall) await import("./ready.js");
