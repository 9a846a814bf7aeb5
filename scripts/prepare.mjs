// Builds the CLI when npm installs it from a git URL.
import { spawnSync } from "node:child_process";
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { env } = process;

/**
 * For a global install, npm links the package's folder to its temporary clone, unpacks through the link and then
 * deletes the clone. Swapping the link for a real folder in the outer of its two `prepare` runs keeps the files.
 */
function replaceDoomedLink() {
  const inTemporaryClone = root.includes(path.join("_cacache", "tmp", "git-clone"));
  if (env.npm_config_global !== "true" || env._PACOTE_NO_PREPARE_ || !inTemporaryClone) return;
  const installed = path.join(env.npm_config_global_prefix ?? env.npm_config_prefix, "lib/node_modules/ralphinho");
  if (!lstatSync(installed, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(root)) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

// The build itself runs `pnpm install`, which would come back here.
if (!env.npm_config_user_agent?.startsWith("pnpm/")) {
  const { status } = spawnSync(process.execPath, [path.join(root, "scripts/tasks.mjs"), "build"], { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
  replaceDoomedLink();
}
