import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { createRoster } from "../../packages/agents/src/index.ts";
import { configSchema, Secrets } from "../../packages/core/src/index.ts";
import { exec } from "../../packages/workspace/src/index.ts";

export const scratchFolder = () => fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "agent-")));

export function rosterOptions(config, variables = {}) {
  const env = { PATH: process.env.PATH, HOME: process.env.HOME, TMPDIR: process.env.TMPDIR, ...variables };
  return { config: configSchema.parse({ sandbox: "off", ...config }), env, secrets: new Secrets(env) };
}

export const rosterOf = (config, variables = {}) => createRoster(rosterOptions(config, variables));

export async function agentOf(agent, variables = {}, config = {}) {
  return (await rosterOf({ agents: { tested: agent }, ...config }, variables)).named("tested");
}

/** A request in a folder of its own, which keeps the events that it is sent. */
export function requestOf(overrides = {}) {
  const events = [];
  return {
    prompt: "Do the work.",
    cwd: scratchFolder(),
    access: "write",
    variables: { RALPHINHO_STAGE: "implement" },
    maxTurns: 20,
    timeoutMs: 50_000,
    signal: new AbortController().signal,
    exec,
    onEvent: (event) => events.push(event),
    eventsOf: (type) => events.filter((event) => event.type === type),
    log: () => events.map((event) => (event.type === "output" ? event.text : "")).join(""),
    ...overrides,
  };
}
