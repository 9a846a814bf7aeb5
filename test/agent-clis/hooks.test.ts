import { execFile } from "node:child_process";
import path from "node:path";
import { promisify } from "node:util";
import { describe, test } from "vitest";
import { startScriptedModel } from "../../packages/scripted-model/src/index.ts";
import { calling, DUMMY_KEY, scratchFolder } from "../support/agents.ts";
import { FLAW, Playground } from "../support/playground.ts";
import { quietEnvironment } from "./clis.ts";

const DONE = { text: "Done." };

/** One conversation of the real CLI in the playground, as a user would have it. Resolves with all that the model was told. */
async function converse(t, play, turns) {
  const model = await startScriptedModel(({ turns: past }) => turns[past.length] ?? DONE);
  t.onTestFinished(() => model.close());
  const env = { ...quietEnvironment(), TMPDIR: scratchFolder(), DISABLE_AUTOUPDATER: "1" };
  Object.assign(env, { ANTHROPIC_BASE_URL: model.url, ANTHROPIC_API_KEY: DUMMY_KEY });
  const flags = ["-p", "--model", "sonnet", "--permission-mode", "acceptEdits", "--no-session-persistence"];
  const running = promisify(execFile)("claude", flags, { cwd: play.repo, env });
  running.child.stdin.end("Do the work.");
  await running;
  t.expect(model.refusals).toEqual([]);
  return model.requests.at(-1).turns.map(({ calls, followUp }) => calls[0]?.result ?? followUp);
}

const writing = (play, file, content) => calling("Write", { file_path: path.join(play.repo, file), content });

describe.concurrent("Claude Code, with the hooks installed", () => {
  test("is refused a protected path, and works on until the check passes and the list is ticked", async (t) => {
    const theirs = { hooks: { Stop: [{ hooks: [{ type: "command", command: "touch theirs-ran" }] }] } };
    const files = { "todo.md": "- [ ] Paint the shed\n", ".claude/settings.json": JSON.stringify(theirs) };
    const play = new Playground({ folder: "my project" }).start({ files, config: { bounds: { protect: ["db/**"] } } });
    await play.cli("hook", "install", "--spec", "todo.md");

    const told = await converse(t, play, [
      writing(play, "db/1.sql", "DROP"),
      writing(play, "a.txt", FLAW),
      DONE,
      writing(play, "a.txt", "fine"),
      DONE,
      calling("Read", { file_path: path.join(play.repo, "todo.md") }),
      writing(play, "todo.md", "- [x] Paint the shed\n"),
    ]);
    t.expect(told[0]).toContain("db/1.sql is protected");
    t.expect(told[2]).toContain(`a.txt:1:${FLAW}`);
    t.expect(told[4]).toContain("todo.md has 1 open item");
    t.expect(told).toHaveLength(7);
    t.expect([play.exists("db/1.sql"), play.read("a.txt"), play.exists("theirs-ran")]).toEqual([false, "fine", true]);
  });

  test("is let go at the cap, by the STOP file, and once they are uninstalled", async (t) => {
    const play = new Playground().start({ files: { "a.txt": FLAW } });
    await play.cli("hook", "install", "--local", "--max", "2");
    t.expect(await converse(t, play, [])).toEqual(
      ["(1 of 2)", "(2 of 2)"].map((text) => t.expect.stringContaining(text)),
    );
    play.write({ ".ralphinho/STOP": "" });
    t.expect(await converse(t, play, [])).toEqual([]);
    t.expect(play.exists(".ralphinho/STOP")).toBe(false);
    await play.cli("hook", "uninstall");
    t.expect(await converse(t, play, [])).toEqual([]);
  });
});
