import { expect, test } from "vitest";
import { agentOf, requestOf } from "../../../../test/support/agents.ts";

const run = async (command, request = requestOf(), env = {}) => (await agentOf({ command }, env)).run(request);

test("the prompt is on stdin, and stdout is the reply and is streamed", async () => {
  const request = requestOf({ prompt: "$(echo unexpanded)" });
  const result = await run('cat; echo " $RALPHINHO_STAGE $PWD"', request);
  expect(result).toEqual({ ok: true, reply: `$(echo unexpanded) implement ${request.cwd}\n` });
  expect(request.log()).toBe(result.reply);
});

test("it sees the given environment with its model keys, but no forge key and nothing of this process", async () => {
  process.env.ONLY_OURS = "leaked";
  const env = { OPENAI_API_KEY: "model", GH_TOKEN: "forge" };
  expect((await run('echo "$OPENAI_API_KEY,$GH_TOKEN,$ONLY_OURS"', requestOf(), env)).reply).toBe("model,,\n");
});

test("only the tail of a flood is held", async () => {
  const { reply } = await run("yes | head -c 9000000; echo end", requestOf({ onEvent() {} }));
  expect(reply.length).toBe(2_000_000);
  expect(reply.slice(-4)).toBe("end\n");
});

test("a crash tells its exit code and the telling part of stderr", async () => {
  const { failure } = await run("(seq 9000; echo 'Error: no luck'; seq 9000) >&2; exit 7");
  expect(failure.kind).toBe("crashed");
  expect(failure.message).toMatch(/code 7.*Error: no luck/s);
  expect(failure.message.length).toBeLessThan(3500);
});

test("running out of time is a failure, and an abort is a rejection", async () => {
  expect((await run("sleep 60", requestOf({ timeoutMs: 50 }))).failure.kind).toBe("capped");
  const stop = new AbortController();
  const request = requestOf({ signal: stop.signal, onEvent: () => stop.abort(new Error("enough")) });
  await expect(run("echo started; sleep 60", request)).rejects.toThrow("enough");
});

test("a program that is not there is refused, and the shell's own words are not", async () => {
  await expect(agentOf({ command: "no-such-agent --yes" })).rejects.toThrow("no-such-agent");
  for (const command of ["cd . && true", "A=1 true", "./in-the-worktree", "if true; then :; fi", "f () { :; }; f"]) {
    await expect(agentOf({ command })).resolves.toMatchObject({ provider: "command" });
  }
});
