// Takes docs/dashboard.png: the dashboard, late in the demo. Needs the built CLI, Chromium and util-linux's `script`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { findChromium } from "../test/support/chromium.mjs";

const here = (relative) => fileURLToPath(new URL(relative, import.meta.url));
const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "ralphinho-screenshot-"));
const env = {
  PATH: process.env.PATH,
  HOME: scratch,
  TMPDIR: scratch,
  node: process.execPath,
  cli: here("../dist/ralphinho.js"),
};
const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, deviceScaleFactor: 1.5 });

// On a terminal the demo keeps a pace that a person can follow.
const demo = spawn("script", ["-qec", '"$node" "$cli" demo', "/dev/null"], { env });
const ended = once(demo, "close");
await new Promise((begun) => demo.stdout.on("data", (text) => text.includes("Checks:") && begun()));
const folder = fs.readdirSync(scratch).find((name) => name.startsWith("ralphinho-demo-"));
const server = spawn(env.node, [env.cli, "ui", "--cwd", path.join(scratch, folder, "split-bill")], { env });
try {
  await page.goto(`${/http\S+/.exec(String(await once(server.stdout, "data")))}#unit=totals`);
  await page.locator(".working", { hasText: /settle\s*implement/ }).waitFor({ timeout: 120_000 });
  await page.screenshot({ path: here("../docs/dashboard.png") });
} finally {
  await browser.close();
  server.kill();
  await ended;
  fs.rmSync(scratch, { recursive: true, force: true });
}
