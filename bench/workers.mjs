// Runs on workers. All share this machine, so only work that waits can show how a run scales.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { OWN } from "./contenders.mjs";
import { CLI, inLab } from "./lab.mjs";
import { independent } from "./workloads.mjs";

const SLOTS = 2;
/** Has the coordinator note its own processor time, in microseconds, as it exits. */
const NOTE_TIME = `process.on("exit", () => { const { user, system } = process.cpuUsage();
  require("node:fs").writeFileSync(process.env.LAB + "/cpu", String(user + system)); });`;

export const workers = {
  own: true,
  async take(contender) {
    // The slow mode differs in its scheduler and queue, which these figures are not about.
    if (contender !== OWN.ralphinho) return {};
    if (spawnSync("redis-server", ["--version"]).status !== 0) return { workers: "needs redis-server" };
    return { ...(await scaling()), ...(await costs()) };
  },
};

async function scaling() {
  const figures = {};
  let alone;
  for (const count of [1, 2, 4]) {
    const config = { checks: { test: "sleep 0.2; sh check.sh" }, concurrency: count * SLOTS * 2 };
    const { seconds } = await inLab(independent(48, 3), (lab) => runOn(lab, count, config));
    alone ??= seconds;
    const label = `48 units of 3 s on ${count} × ${SLOTS} slots: throughput over one worker's`;
    figures[label] = `${(alone / seconds).toFixed(2)}× (${seconds.toFixed(1)} s)`;
  }
  return figures;
}

function costs() {
  const units = 300;
  return inLab(independent(units), async (lab) => {
    const { seconds, own, withGit, redis } = await runOn(lab, 4, { concurrency: 16 });
    const each = (total, digits = 0) => (total / units).toFixed(digits);
    const figures = {
      "time a unit, with all on this machine": `${each(seconds * 1000)} ms`,
      "the coordinator's own processor time a unit": `${each(own * 1000)} ms`,
      "the same, with its git processes and the remote's side of them": `${each(withGit * 1000)} ms`,
      "pushes and fetches a unit, all machines": `${each(lab.count("pushes"), 1)}, ${each(lab.count("fetches"), 1)}`,
      "Redis's processor time and traffic a unit": `${each(redis.seconds * 1000, 1)} ms, ${each(redis.bytes / 1000)} kB`,
    };
    return Object.fromEntries(
      Object.entries(figures).map(([label, value]) => [`${units} instant units: ${label}`, value]),
    );
  });
}

/** Times a whole `ralphinho run`, with the workers started before it. */
async function runOn(lab, count, config) {
  const children = [];
  const start = async (ready, [program, ...args], options) => {
    const child = spawn(program, args, { stdio: ["ignore", "pipe", "inherit"], env: lab.env, ...options });
    children.unshift({ child, ended: once(child, "exit") });
    await new Promise((resolve, reject) => {
      child.stdout.on("data", (text) => String(text).includes(ready) && resolve());
      child.on("exit", () => reject(new Error(`${program} ${args.join(" ")} has ended`)));
    });
  };
  const [remote, port] = [path.join(lab.folder, "remote.git"), String(await freePort())];
  const url = `redis://127.0.0.1:${port}`;
  lab.commit(config);
  lab.git("clone", "--quiet", "--bare", ".", remote);
  lab.git("remote", "add", "origin", remote);
  countTransfers(lab, lab.repo);
  try {
    await start("Ready to accept", ["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", ""]);
    for (let number = 1; number <= count; number++) {
      const [cwd, HOME] = ["clone", "home"].map((name) => path.join(lab.folder, `worker-${number}`, name));
      lab.git("clone", "--quiet", "--no-local", remote, cwd);
      countTransfers(lab, cwd);
      const command = [process.execPath, CLI, "worker", "--redis", url, "--concurrency", String(SLOTS)];
      await start("waiting for jobs", command, { cwd, env: { ...lab.env, HOME } });
    }
    lab.write("../note-time.cjs", NOTE_TIME);
    const run = [process.execPath, "--require", "../note-time.cjs", CLI, "run", "prd.json", "--redis", url];
    const seconds = await lab.time(["sh", "-c", '"$@" && times >"$LAB/times"', "sh", ...run]);
    lab.requireAllBuilt();
    return { seconds, ...processorTimes(lab), redis: redisTotals(port) };
  } finally {
    for (const { child, ended } of children) {
      child.kill();
      await ended;
    }
  }
}

function countTransfers(lab, clone) {
  lab.git("-C", clone, "config", "remote.origin.receivepack", 'echo >>"$LAB/pushes"; git receive-pack');
  lab.git("-C", clone, "config", "remote.origin.uploadpack", 'echo >>"$LAB/fetches"; git upload-pack');
}

function processorTimes({ folder }) {
  const read = (name) => fs.readFileSync(path.join(folder, name), "utf8");
  const spans = [...read("times").matchAll(/(\d+)m([\d.]+)s/g)].map(([, m, s]) => m * 60 + Number(s));
  return { own: read("cpu") / 1e6, withGit: spans.reduce((sum, seconds) => sum + seconds) };
}

function redisTotals(port) {
  const info = spawnSync("redis-cli", ["-p", port, "info"], { encoding: "utf8" }).stdout;
  const sum = (...names) => names.reduce((total, name) => total + Number(info.match(`${name}:([\\d.]+)`)[1]), 0);
  return {
    seconds: sum("used_cpu_sys", "used_cpu_user"),
    bytes: sum("total_net_input_bytes", "total_net_output_bytes"),
  };
}

async function freePort() {
  const server = net.createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
