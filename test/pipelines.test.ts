import { describe, expect, test } from "vitest";
import { FLAW, Playground } from "./support/playground.ts";

const APPROVE = `echo '{"approved": true}'`;
const rejecting = (why) => `echo '{"approved": false, "issues": [{"severity": "major", "description": "${why}"}]}'`;
const stagesOf = (play, id) => play.calls().flatMap(({ unit, stage }) => (unit === id ? stage : []));
const promptsOf = (play, name) => play.calls().flatMap(({ stage, prompt }) => (stage === name ? prompt : []));

describe.concurrent("a pipeline of the config's", () => {
  test("redefines a tier or names a new one, from built-in stages and the user's own", async () => {
    const play = new Playground();
    const pipelines = {
      trivial: ["implement", "cleanup", "test"],
      careful: [
        { name: "threats", prompt: "List the {{threats}}.", readOnly: true, agent: "expert" },
        { name: "scaffold", prompt: "Lay out the folders." },
        "implement",
        { name: "docs", prompt: "Update the manual." },
        "test",
        ["code-review", { name: "security", prompt: "Look for injection.", review: true }],
      ],
    };
    const agents = { worker: play.agent(), expert: play.agent("expert") };
    const stories = ["a", { id: "b", tier: "Careful" }, { id: "c", tier: "gold" }];
    play.start({ stories, config: { pipelines, agents } });
    play.cue("a", "echo a >a.txt; echo noise >debug.txt");
    play.cue(null, `rm -f debug.txt; echo '{"skipped": "nothing more to take out"}'`, "cleanup");
    play.cue("b", "echo 'Mind the quotes'; touch stray.txt", "threats");
    play.cue("b", "echo manual >manual.txt", "docs");
    play.cue("b", `if [ -f quoted ]; then ${APPROVE}; else ${rejecting("Unquoted")}; fi`, "security");
    play.cue("b", "touch quoted", "review-fix");

    expect((await play.json()).statuses).toEqual({ a: "landed", b: "landed", c: "landed" });
    expect([stagesOf(play, "a"), stagesOf(play, "c")]).toEqual(Array(2).fill(["implement", "cleanup"]));
    const stages = stagesOf(play, "b");
    expect(stages.slice(0, 4)).toEqual(["threats", "scaffold", "implement", "docs"]);
    expect([stages.slice(4, 6).sort(), stages.slice(6)]).toEqual([
      ["code-review", "security"],
      ["review-fix", "security"],
    ]);
    expect(play.calls().flatMap(({ agent, stage }) => (agent === "expert" ? stage : []))).toEqual(["threats"]);
    expect(promptsOf(play, "threats")[0]).toContain("List the {{threats}}.");
    expect(promptsOf(play, "docs")[0]).toContain("Mind the quotes");
    expect(promptsOf(play, "security")[0]).toContain("+manual");
    expect(play.files().filter((file) => file.endsWith(".txt"))).toEqual(["a.txt", "manual.txt"]);
  });

  test("holds a plan to the requirements, revises it twice at most, and pays for an approved one once", async () => {
    const pipelines = { trivial: ["plan", { name: "plan-review", requirements: "needs.md" }, "implement", "test"] };
    const play = new Playground().start({ stories: ["a", "b"], config: { pipelines } });
    play.write({ "needs.md": "No new dependencies.\n" });
    play.cue(null, `if grep -q 'Adds lodash' "$prompt"; then echo 'By hand'; else echo 'With lodash'; fi`, "plan");
    play.cue(
      "a",
      `if grep -q 'By hand' "$prompt"; then ${APPROVE}; else ${rejecting("Adds lodash")}; fi`,
      "plan-review",
    );
    play.cue("a", `if [ $RALPHINHO_ATTEMPT = 1 ]; then echo ${FLAW}; else echo fine; fi >a.txt`);
    play.cue("b", rejecting("Never"), "plan-review");

    const { statuses, units } = await play.json();
    expect(statuses).toEqual({ a: "landed", b: "blocked" });
    expect(units.b.reason).toBe("plan-review still rejects the plan after 2 revisions: Never");
    expect(stagesOf(play, "b")).toEqual(Array(3).fill(["plan", "plan-review"]).flat());
    expect(stagesOf(play, "a").join(" ")).toBe("plan plan-review plan plan-review implement test implement");
    for (const prompt of promptsOf(play, "plan-review")) expect(prompt).toContain("No new dependencies.");
    for (const prompt of promptsOf(play, "implement")) expect(prompt).toMatch(/<notes>\nBy hand\n/);
  });

  test.for([
    [{ tier: "carefull", pipelines: { careful: ["implement"] } }, /tier: expected one of trivial, .*careful/],
    [{ pipelines: { trivial: ["implement", "clean-up"] } }, /trivial\[1\]: .*nearest built-in stage is cleanup/],
    [
      { pipelines: { trivial: [{ name: "implement", agent: "nobody" }] } },
      /pipelines.trivial names the agent "nobody"/,
    ],
    [{ pipelines: { trivial: ["plan", "plan-review", "implement"] } }, /REQUIREMENTS.md.*there is no such file/],
  ])("is refused before anything is spent: %j", async ([config, cause]) => {
    const play = new Playground().start({ stories: ["a"], config });
    const { code, json } = await play.json();
    expect([code, play.calls()]).toEqual([2, []]);
    expect(json.error.message).toMatch(cause);
  });
});
