import { execSync } from "node:child_process";
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { ask } from "../../packages/agents/src/index.ts";
import { Stop, verdictSchema } from "../../packages/core/src/index.ts";
import { startScriptedModel } from "../../packages/scripted-model/src/index.ts";
import { agentOf, calling, DUMMY_KEY, repositoryWith, requestOf, scratchFolder } from "../support/agents.ts";
import { CLIS, quietEnvironment, scriptedCli } from "./clis.ts";

const DONE = { text: "Done." };
const REPLIED = { ok: true, reply: "Done." };
const inRepository = (overrides = {}) => requestOf({ cwd: repositoryWith({ "a.txt": "old\n" }), ...overrides });
const newFiles = (cwd) => execSync("git ls-files -o", { cwd, encoding: "utf8" }).trim().split("\n");

describe.concurrent.each(Object.entries(CLIS))("%s", (provider, { shell, structured }) => {
  test("works in the worktree, where its commands see the stage and no key", async (t) => {
    const command = "echo $RALPHINHO_STAGE > made.txt; env";
    const turns = [{ thinking: "Look first.", text: "Looking.", ...shell(command) }, DONE];
    const { agent, requests, results } = await scriptedCli(t, { provider }, turns, { env: { GH_TOKEN: DUMMY_KEY } });
    const request = inRepository();
    t.expect(await agent.run(request)).toEqual(REPLIED);
    t.expect(fs.readFileSync(`${request.cwd}/made.txt`, "utf8")).toBe("implement\n");
    t.expect(requests[0].prompt).toContain("Do the work.");
    t.expect(JSON.stringify(requests[0].headers)).toContain(DUMMY_KEY);
    t.expect(results()[0]).toContain("RALPHINHO_STAGE=implement");
    t.expect(results()[0]).not.toContain(DUMMY_KEY);
    t.expect(request.eventsOf("action")).toMatchObject([{ text: t.expect.stringContaining("made.txt") }]);
  });

  test("a reader cannot write, and its reply is held to a schema", async (t) => {
    const verdict = { approved: false, issues: [{ severity: "major", description: "No test." }] };
    const { agent } = await scriptedCli(t, { provider }, [shell("touch made.txt"), structured(verdict), DONE]);
    const request = inRepository({ access: "read" });
    t.expect(await ask(agent, request, verdictSchema)).toEqual({ ok: true, reply: verdict });
    t.expect(newFiles(request.cwd)).toEqual(["a.txt"]);
  });

  test("tokens are counted once, and priced", async (t) => {
    const usage = { input: 1000, output: 200, cacheRead: 30_000, cacheWrite: 4000 };
    const { agent } = await scriptedCli(t, { provider }, [
      { ...shell("true"), usage },
      { ...DONE, usage },
    ]);
    const request = inRepository();
    await agent.run(request);
    t.expect(Object.keys(usage).map(request.spent)).toEqual(Object.values(usage).map((count) => 2 * count));
    t.expect(request.spent("cost")).toBeCloseTo((2 * (1000 * 2 + 200 * 10 + 30_000 * 0.1 + 4000 * 2.5)) / 1e6, 9);
  });

  test("a budget can stop a call that would never end", async (t) => {
    const { agent } = await scriptedCli(t, { provider }, [shell("sleep 0.2")]);
    const stop = new AbortController();
    const onEvent = ({ type }) => type === "usage" && stop.abort(new Stop("budget", "spent"));
    await t.expect(agent.run(inRepository({ signal: stop.signal, onEvent }))).rejects.toMatchObject({ why: "budget" });
  });

  test("a full context does not end the work", async (t) => {
    const { agent, requests } = await scriptedCli(t, { provider }, [shell("true"), { error: "context-full" }, DONE]);
    t.expect(await agent.run(inRepository())).toEqual(REPLIED);
    t.expect(requests.length).toBeGreaterThan(2);
  });

  test.for([
    [shell("true"), { maxTurns: 3 }, /3 turns/],
    [{ text: "Half", cut: "stall" }, { timeoutMs: 3000 }, /timed out/],
  ])("%j meets the cap %j", async ([turn, caps, message], t) => {
    const { agent } = await scriptedCli(t, { provider }, [turn]);
    const { failure } = await agent.run(inRepository(caps));
    t.expect(failure).toEqual({ kind: "capped", message: t.expect.stringMatching(message) });
  });

  test("under sandbox: require, its commands cannot write outside the worktree", async (t) => {
    const outside = scratchFolder();
    const turns = [shell(`touch in ${outside}/out`), DONE];
    const { agent, results } = await scriptedCli(t, { provider }, turns, { config: { sandbox: "require" } });
    const request = inRepository();
    t.expect(await agent.run(request)).toEqual(REPLIED);
    t.expect(fs.readdirSync(outside)).toEqual([]);
    t.expect(results()[0]).toContain("/out");
    t.expect(newFiles(request.cwd)).toEqual(["a.txt", "in"]);
  });
});

test("Claude Code's file tools stay in the worktree, whose hooks do not run", async (t) => {
  const outside = repositoryWith({ "private.txt": "unseen" });
  const hooks = { SessionStart: [{ hooks: [{ type: "command", command: `touch ${outside}/hooked` }] }] };
  const cwd = repositoryWith({ ".claude/settings.json": JSON.stringify({ hooks }) });
  const { agent, results } = await scriptedCli(t, { provider: "claude-code" }, [
    calling("Write", { file_path: `${cwd}/src/in.txt`, content: "in" }),
    calling("Write", { file_path: `${outside}/out.txt`, content: "out" }),
    calling("Read", { file_path: `${outside}/private.txt` }),
    DONE,
  ]);
  t.expect(await agent.run(requestOf({ cwd }))).toEqual(REPLIED);
  t.expect(fs.readFileSync(`${cwd}/src/in.txt`, "utf8")).toBe("in");
  t.expect(fs.readdirSync(outside).sort()).toEqual([".git", "private.txt"]);
  t.expect(results().join()).not.toContain("unseen");
});

test("Codex keeps the user's own list of variables to hide, and its trace out of the log", async (t) => {
  const home = quietEnvironment('shell_environment_policy.exclude = ["MINE"]');
  const turns = [CLIS.codex.shell('echo "[$MINE$OPENAI_API_KEY$RUST_LOG]"'), DONE];
  const env = { ...home, MINE: "hidden", RUST_LOG: "debug" };
  const { agent, results } = await scriptedCli(t, { provider: "codex" }, turns, { env });
  const request = inRepository();
  await agent.run(request);
  t.expect(results()[0]).toContain("[debug]");
  t.expect(request.log()).not.toContain("codex_otel");
});

test.concurrent.for([
  [DONE, REPLIED],
  [{ error: "bad-key" }, { why: "provider", message: expect.stringContaining("API key") }],
])("Codex's own provider, refused a WebSocket, goes on over HTTP to meet %j", async ([turn, outcome], t) => {
  const model = await startScriptedModel(() => turn);
  t.onTestFinished(model.close);
  const env = { ...quietEnvironment(`openai_base_url = "${model.url}/v1"`), OPENAI_API_KEY: DUMMY_KEY };
  const agent = await agentOf({ provider: "codex" }, env, { sandbox: "auto" });
  t.expect(await agent.run(inRepository()).catch((error) => error)).toMatchObject(outcome);
  t.expect(model.requests[0].headers.authorization).toBe(`Bearer ${DUMMY_KEY}`);
});

test("where Codex's sandbox cannot start, the run is refused until the sandbox is off", async (t) => {
  t.skip(process.platform !== "linux");
  const [env, folder] = [quietEnvironment(), scratchFolder()];
  // As bubblewrap behaves in a container that forbids namespaces.
  const answersHelp = `case "$1" in --help|--version) PATH=\${PATH#*${folder}:} exec bwrap "$1";; esac`;
  const script = `#!/bin/sh\n${answersHelp}\necho "bwrap: No permissions" >&2; exit 1\n`;
  fs.writeFileSync(`${folder}/bwrap`, script, { mode: 0o755 });
  env.PATH = `${folder}:${env.PATH}`;
  const turns = [CLIS.codex.shell("touch made.txt"), DONE];
  const start = (sandbox) => scriptedCli(t, { provider: "codex" }, turns, { env, config: { sandbox } });
  await t.expect(start("auto")).rejects.toThrow("Codex's sandbox cannot work here: bwrap: No permissions");
  const request = inRepository();
  await (await start("off")).agent.run(request);
  t.expect(newFiles(request.cwd)).toContain("made.txt");
});
