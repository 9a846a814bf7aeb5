// Plays one example in a scratch repository. Usage: node examples/loops/run.mjs NAME
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";

const here = path.dirname(fileURLToPath(import.meta.url));
const cli = path.join(here, "../../dist/ralphinho.js");
const names = readdirSync(here).filter((each) => existsSync(path.join(here, each, "play.sh")));
const [name] = process.argv.slice(2);
const problem = existsSync(cli) ? !names.includes(name) && `Name one of: ${names.join(", ")}` : "First: npm run build";
if (problem) {
  console.error(problem);
  process.exit(1);
}

const folder = mkdtempSync(path.join(os.tmpdir(), `ralphinho-${name}-`));
cpSync(path.join(here, name), folder, { recursive: true });
const script = `set -e
ralphinho() { printf '\\n$ ralphinho %s\\n' "$*"; "$node" "$cli" "$@"; }
git init --quiet --initial-branch main
git config user.name ralphinho && git config user.email ralphinho@localhost && git config commit.gpgsign false
git add --all && git commit --quiet --message Start
${readFileSync(path.join(folder, "play.sh"), "utf8")}`;
const env = { ...process.env, node: process.execPath, cli, GIT_PAGER: "cat" };
const { status } = spawnSync("sh", ["-c", script], { cwd: folder, env, stdio: "inherit" });
console.log(`\nThe repository is in ${folder}`);
process.exitCode = status ?? 1;
