// What is measured. A contender readies a lab, and returns the command that runs its list.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { CLI } from "./lab.mjs";

const ralphinhoWith = (settings) => (lab, config) => {
  lab.commit({ ...config, ...settings });
  return [process.execPath, "--require", path.join(lab.folder, "note-memory.cjs"), CLI, "run", "prd.json"];
};

export const OWN = {
  ralphinho: ralphinhoWith({}),
  "slow mode": ralphinhoWith({ schedule: "layers", queue: { batchSize: 1, window: 1 } }),
};

const PEER_PACKAGES = ["ralph-tui@0.11.0", "ralphy-cli@4.7.2", "bun"];

/** Installs the peers in `folder` unless they are there. They run with no network, where the system allows that. */
export function peersIn(folder) {
  const modules = path.resolve(folder, "node_modules");
  if (!fs.existsSync(path.join(modules, "ralph-tui"))) {
    fs.mkdirSync(folder, { recursive: true });
    execFileSync("npm", ["install", "--prefix", folder, "--no-audit", "--no-fund", ...PEER_PACKAGES], {
      stdio: ["ignore", 2, 2],
    });
  }
  const offline = spawnSync("unshare", ["-rn", "true"]).status === 0 ? ["unshare", "-rn"] : [];
  return {
    "ralph-tui": (lab) => {
      poseAsClaude(lab, "");
      lab.write(".gitignore", ".ralph-tui/\n");
      lab.write(".ralph-tui/config.toml", 'configVersion = "2.1"\nautoCommit = true\n');
      lab.commit();
      const unattended = ["--headless", "--no-setup", "--no-notify", "--delay", "0", "--iterations", "0"];
      const program = [path.join(modules, "bun/bin/bun.exe"), path.join(modules, "ralph-tui/dist/cli.js")];
      return [
        ...offline,
        ...program,
        "run",
        "--prd",
        "prd.json",
        "--agent",
        "claude",
        "--parallel",
        "8",
        "--direct-merge",
        ...unattended,
      ];
    },
    ralphy: (lab) => {
      // It leaves committing to the agent, and knows layers in place of dependencies.
      poseAsClaude(lab, 'git add built && git commit --quiet --message "$unit"');
      const layers = new Map();
      for (const { id, deps = [] } of lab.units) layers.set(id, Math.max(0, ...deps.map((dep) => layers.get(dep))) + 1);
      const inOrder = [...layers].sort(([, a], [, b]) => a - b);
      const tasks = inOrder.map(([id, layer]) => ({ title: `Unit <${id}>`, completed: false, parallel_group: layer }));
      lab.write("tasks.yaml", JSON.stringify({ tasks }));
      lab.commit();
      const program = path.join(modules, `ralphy-cli/dist/ralphy-${process.platform}-${process.arch}`);
      return [...offline, program, "--yaml", "tasks.yaml", "--parallel", "--max-parallel", "8", "--no-browser"];
    },
  };
}

/** Both peers drive a program named `claude`. This one finds its unit on the prompt's task line. */
function poseAsClaude(lab, afterwards) {
  const done = "<promise>COMPLETE</promise>";
  const events = [
    { type: "assistant", message: { content: [{ type: "text", text: done }] } },
    { type: "result", subtype: "success", result: done, usage: { input_tokens: 0, output_tokens: 0 } },
  ];
  const script = [
    "#!/bin/sh",
    'case $1 in --version) echo "2.1.0 (Claude Code)"; exit ;; esac',
    String.raw`unit=$({ echo "$*"; cat; } | sed -nE 's/^(## Your Task|TASK): .*Unit <([a-z0-9]+)>.*/\2/p' | sed 1q)`,
    'set -- "$unit"; . "$LAB/agent.sh"',
    afterwards,
    ...events.map((event) => `echo '${JSON.stringify(event)}'`),
  ];
  lab.write("../bin/claude", `${script.join("\n")}\n`, 0o755);
  lab.env.PATH = `${path.join(lab.folder, "bin")}:${lab.env.PATH}`;
}
