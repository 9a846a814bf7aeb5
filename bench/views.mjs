// How quick the views are on a run of 1,000 units. Needs the built CLI and Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { findChromium } from "../test/support/chromium.mjs";
import { longRun } from "../test/support/journals.mjs";

const ROUNDS = 5;
const CLI = fileURLToPath(new URL("../dist/ralphinho.js", import.meta.url));
const cwd = fs.mkdtempSync(path.join(os.tmpdir(), "ralphinho-views-"));
const options = { cwd, env: { PATH: process.env.PATH, HOME: cwd } };
execFileSync("git", ["init", "--quiet"], options);
const run = longRun(1000);
const { journal } = run.save(cwd);

const server = spawn(process.execPath, [CLI, "ui"], options);
const [url] = /http\S+/.exec(String(await once(server.stdout, "data")));
const browser = await chromium.launch({ executablePath: findChromium() });
const times = {};
try {
  execFileSync(process.execPath, [CLI, "report", "--out", "report.html"], options);
  for (let round = 0; round < ROUNDS; round++) {
    const report = await openTab();
    await report.measure("open the report", ".mosaic a", () =>
      report.page.goto(pathToFileURL(`${cwd}/report.html`).href),
    );
    await report.page.close();

    const { page, measure } = await openTab();
    const unit = `unit-${900 + round}`;
    const line = `${JSON.stringify(run.after(1).land(unit).events.at(-1))}\n`;
    await measure("open the dashboard", ".mosaic a", () => page.goto(url));
    await measure("take in an event", `.mosaic [title="${unit}: landed"]`, () => fs.appendFileSync(journal, line));
    await measure("open a unit", ".panel.unit", () => page.evaluate("location.hash = 'unit=unit-1'"));
    await page.close();
  }
  console.log(`${run.events.length} events. CPU time of the page's main thread, the median of ${ROUNDS}:`);
  for (const [name, all] of Object.entries(times)) {
    console.log(`${name.padEnd(22)}${Math.round(all.sort((a, b) => a - b)[ROUNDS >> 1])} ms`);
  }
} finally {
  await browser.close();
  server.kill();
  fs.rmSync(cwd, { recursive: true, force: true });
}

async function openTab() {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  let spent = 0;
  /** From `act` until `selector` has been painted. It waits in the page, since a locator's search would be counted. */
  const measure = async (name, selector, act) => {
    await act();
    await page.waitForFunction((wanted) => document.querySelector(wanted) !== null, selector, { polling: 50 });
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    const { metrics } = await devtools.send("Performance.getMetrics");
    const total = 1000 * metrics.find((metric) => metric.name === "TaskDuration").value;
    times[name] = [...(times[name] ?? []), total - spent];
    spent = total;
  };
  return { page, measure };
}
