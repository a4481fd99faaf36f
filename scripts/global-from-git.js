// To build a git URL, npm runs a second npm in a temporary clone, and passes `--global` on to it by mistake. That
// one sets aside the folder being installed and puts a link to the clone in its place. The clone is then deleted.
import {
  cpSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  unlinkSync,
} from "node:fs";
import { join } from "node:path";

/** Where this is such a clone, puts the folder back and gives its path. */
export function restoreGlobalFolder() {
  const {
    _PACOTE_NO_PREPARE_: cloned,
    npm_config_global_prefix: prefix,
    npm_package_name: name,
  } = process.env;
  if (!cloned || !prefix) return;
  const modules = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules");
  const folder = join(modules, name);
  if (!existsSync(folder) || !lstatSync(folder).isSymbolicLink()) return;
  if (realpathSync(folder) !== realpathSync(".")) return;
  const setAside = readdirSync(modules).find((entry) => new RegExp(`^\\.${name}-\\w{8}$`).test(entry));
  unlinkSync(folder);
  if (setAside) renameSync(join(modules, setAside), folder);
  else mkdirSync(folder);
  return folder;
}

/** The first npm was unpacking the dependencies while the folder was away, so they are taken from the clone. */
export function copyDependencies(folder) {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  rmSync(join(folder, "node_modules"), { recursive: true, force: true });
  for (const [path, { dev }] of Object.entries(packages))
    if (path !== "" && !dev && existsSync(path))
      cpSync(path, join(folder, path), { recursive: true, verbatimSymlinks: true });
}
