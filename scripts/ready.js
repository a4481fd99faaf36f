// Installs what is missing and builds what is out of date. It runs before any dependency exists, so it uses none.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));

const SOURCES = [
  "src",
  "public",
  "build",
  "index.html",
  "vite.config.ts",
  "package.json",
  "package-lock.json",
];
const BUILT = ["lib/ohmbench.js", "lib/schema.json", "dist/ohmbench.html", "dist/index.html"];

function readJson(path) {
  return existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : undefined;
}

function requireNode(least) {
  if (process.versions.node.localeCompare(least, "en", { numeric: true }) >= 0) return;
  console.error(`Ohmbench needs Node ${least} or later, and this is Node ${process.versions.node}.`);
  process.exit(1);
}

/** Its output goes to standard error, since `npm pack` and the benchmark print their results on standard output. */
function npm(...args) {
  // An outer `npm install --global` or `npm pack --dry-run` would otherwise pass its mode down.
  const modes = { npm_config_global: "false", npm_config_location: "project", npm_config_dry_run: "false" };
  const options = { cwd: root, stdio: ["ignore", 2, 2], env: { ...process.env, ...modes } };
  const cli = process.env.npm_execpath;
  const { status } = cli?.endsWith("npm-cli.js")
    ? spawnSync(process.execPath, [cli, ...args], options)
    : spawnSync(`npm ${args.join(" ")}`, { ...options, shell: true });
  if (status === 0) return;
  console.error(`"npm ${args.join(" ")}" failed.`);
  process.exit(status ?? 1);
}

function isInstalled({ dependencies, devDependencies }) {
  const locked = readJson("package-lock.json").packages;
  // npm writes this file last, so an install that was interrupted lacks it.
  if (!existsSync(join(root, "node_modules/.package-lock.json"))) return false;
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const installed = readJson(`node_modules/${name}/package.json`);
    return installed !== undefined && installed.version === locked[`node_modules/${name}`]?.version;
  });
}

function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  const inside = stats?.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : [];
  return Math.max(stats?.mtimeMs ?? 0, ...inside);
}

function isBuilt() {
  const [sources, built] = [SOURCES, BUILT].map((paths) => paths.map((path) => changedAt(join(root, path))));
  return Math.min(...built) > Math.max(...sources);
}

const manifest = readJson("package.json");
requireNode(manifest.engines.node.replace(">=", ""));
if (!isInstalled(manifest)) {
  console.error("Installing Ohmbench's dependencies…");
  npm("ci", "--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund");
}
if (!isBuilt()) {
  console.error("Building Ohmbench…");
  npm("run", "--silent", "build");
}
