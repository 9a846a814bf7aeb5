// Migrates a generated project in a scratch repository. Usage: node examples/migration/run.mjs [new folder]
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { generate } from "./generate.mjs";

const cli = fileURLToPath(new URL("../../dist/ralphinho.js", import.meta.url));
const [named] = process.argv.slice(2);
if (!existsSync(cli)) fail("Build ralphinho first: npm run build");
if (named && existsSync(named)) fail(`${named} exists already. Name a new folder.`);
const folder = named ? path.resolve(named) : mkdtempSync(path.join(os.tmpdir(), "ralphinho-migration-"));

function fail(message) {
  console.error(message);
  process.exit(1);
}

function shell(command) {
  console.log(`\n$ ${command}`);
  const script = `ralphinho() { "$node" "$cli" "$@"; }; ${command}`;
  const env = { ...process.env, node: process.execPath, cli };
  if (spawnSync("sh", ["-c", script], { cwd: folder, env, stdio: "inherit" }).status !== 0) fail("That failed.");
}

generate(folder, 50);
shell("git init --quiet --initial-branch main");
shell("git config user.name ralphinho && git config user.email ralphinho@localhost && git config commit.gpgsign false");
shell("git add --all");
shell(`git grep -n 'new Buffer(' src | ralphinho prd \\
    --instructions 'Replace new Buffer() with Buffer.from() or Buffer.alloc().' \\
    --verify '! grep -n "new Buffer(" {file}'`);
shell("git add prd.json && git commit --quiet --message 'Add the modules and their migration'");
shell("ralphinho run prd.json --limit 3");
shell("ralphinho run prd.json");
shell(`git --no-pager grep -n 'new Buffer(' src && grep '"skipped": "' prd.json`);
console.log(`\nThe migrated project is in ${folder}`);
