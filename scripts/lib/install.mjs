import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { manifest, root, run } from "./project.mjs";

const modules = join(root, "node_modules");

const PNPM_INSTALL = [
  ...["--yes", "pnpm@10", "install", "--frozen-lockfile", "--prod=false"],
  // No dependency needs its install script, and our own `prepare` would start a second build.
  "--ignore-scripts",
  "--config.confirm-modules-purge=false",
  "--config.update-notifier=false",
  "--reporter=append-only",
];

/** Flags of the npm command that called us, such as `pack --dry-run`, which npx must not inherit. */
const CALLERS_FLAGS = /^npm_config_(global|location|dry_run|json|omit|production|package|call)$/i;

/** Installs the workspace with pnpm, unless node_modules already matches the lockfile. */
export function installWorkspace() {
  // An `npm install` drops the workspace's packages behind pnpm's back, and leaves this file.
  if (existsSync(join(modules, ".package-lock.json"))) rmSync(modules, { recursive: true });
  if (matchesLockfile()) return;
  console.error("Installing dependencies with pnpm…");
  const variables = Object.entries(process.env).filter(([name]) => !CALLERS_FLAGS.test(name));
  // On Windows npx is a batch file, which only a shell can start.
  const shell = process.platform === "win32";
  run("npx", PNPM_INSTALL, { env: Object.fromEntries(variables), shell });
}

/** True once any package manager has installed what the root manifest lists: enough to build. */
export function hasRootDependencies() {
  const names = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  return names.every((name) => existsSync(join(modules, name, "package.json")));
}

/** pnpm keeps a copy of the lockfile that it last installed. */
function matchesLockfile() {
  const installed = join(modules, ".pnpm/lock.yaml");
  if (!existsSync(installed) || !hasRootDependencies()) return false;
  const read = (path) => readFileSync(path, "utf8").replaceAll("\r\n", "\n");
  return read(installed) === read(join(root, "pnpm-lock.yaml"));
}
