// Spends real money. Each agent mends one line and then reviews it, within a cap.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { expect, test } from "vitest";
import { ask } from "../../packages/agents/src/index.ts";
import { Stop, verdictSchema } from "../../packages/core/src/index.ts";
import { agentOf, repositoryWith, requestOf } from "../support/agents.ts";

const MOST_DOLLARS_A_CALL = 1;
const AGENTS = {
  anthropic: { provider: "anthropic" },
  openai: { provider: "openai", api: "responses" },
  "openai-chat": { provider: "openai", api: "chat" },
  "claude-code": { provider: "claude-code" },
  codex: { provider: "codex" },
};

const { RALPHINHO_LIVE: named, RALPHINHO_LIVE_MODEL: model, ANTHROPIC_API_KEY, OPENAI_API_KEY } = process.env;
const withKey = [ANTHROPIC_API_KEY && "anthropic", OPENAI_API_KEY && "openai"].filter(Boolean);
const chosen = named ? named.split(",") : withKey;
if (chosen.length === 0 || chosen.some((name) => !Object.hasOwn(AGENTS, name))) {
  const names = Object.keys(AGENTS).join(",");
  throw new Error(`Export ANTHROPIC_API_KEY or OPENAI_API_KEY, or set RALPHINHO_LIVE to some of ${names}.`);
}

function cappedRequest(options) {
  const stop = new AbortController();
  const request = requestOf({ ...options, signal: stop.signal, maxTurns: 15, timeoutMs: 240_000 });
  const onEvent = (event) => {
    request.onEvent(event);
    if (request.spent("cost") > MOST_DOLLARS_A_CALL) stop.abort(new Stop("budget", "The call cost too much."));
  };
  return { ...request, onEvent };
}

test.for(chosen)("%s mends a bug, and its review tells the broken from the mended", async (name, t) => {
  const cwd = repositoryWith({
    "sum.mjs": "export const sum = (a, b) => a - b;\n",
    "check.mjs": 'import { sum } from "./sum.mjs";\nif (sum(2, 3) !== 5) throw new Error("2 + 3 is not 5");\n',
  });
  t.onTestFinished(() => fs.rmSync(cwd, { recursive: true }));
  const agent = await agentOf({ ...AGENTS[name], model }, process.env, { sandbox: "auto" });
  const review = () =>
    cappedRequest({ cwd, access: "read", prompt: "Approve sum.mjs only if sum adds its arguments." });
  const [before, after] = [review(), review()];
  const work = cappedRequest({ cwd, prompt: "`node check.mjs` fails. Mend sum.mjs, and run the check again." });

  expect(await ask(agent, before, verdictSchema)).toMatchObject({ reply: { approved: false } });
  expect(await agent.run(work), work.log()).toMatchObject({ ok: true });
  execFileSync(process.execPath, ["check.mjs"], { cwd, env: {} });
  expect(await ask(agent, after, verdictSchema)).toMatchObject({ reply: { approved: true } });

  const spent = (kind) => before.spent(kind) + work.spent(kind) + after.spent(kind);
  expect(spent("output")).toBeGreaterThan(0);
  console.log(
    `${name}, ${agent.model}: $${spent("cost").toFixed(3)}, ${spent("cacheRead")} tokens read from the cache`,
  );
});
