import { describe, expect, test } from "vitest";
import { nextNumber } from "../fanout.ts";
import { isOneOf } from "./gathering.ts";
import { notesOf } from "./iteration.ts";
import { hasSignalled, idleRunning, waitMs } from "./rules.ts";
import { parseTask } from "./task.ts";

describe("a task file", () => {
  test.for([
    ["`npm test` passes.", { kind: "command", command: "npm test" }],
    ["[ ] ``test `cat n` = 3`` exits with 0", { kind: "command", command: "test `cat n` = 3" }],
    ["`./docs/api/` exists", { kind: "file", path: "docs/api" }],
    ["`README.md` contains “v2 is out”", { kind: "file", path: "README.md", text: "v2 is out" }],
    ["<http://localhost:1/up> answers 204", { kind: "url", url: "http://localhost:1/up", status: 204 }],
    ["5 iterations have landed", { kind: "landed", count: 5 }],
    ["`rm -rf build` is no longer needed", undefined],
    ["`npm test` or `make` passes", undefined],
    ["The command `make` exits with code 0", { kind: "command", command: "make" }],
    ["File out/done.txt exists.", { kind: "file", path: "out/done.txt" }],
    ['NOTES.md contains "v2"', { kind: "file", path: "NOTES.md", text: "v2" }],
    ["Documentation exists", undefined],
    ["It feels fast", undefined],
  ])("reads the exit condition %s", ([line, promise]) => {
    const { promises, wishes } = parseTask(`## Exit Conditions\n\nAll of these:\n\n- ${line}\n`);
    expect([promises, wishes.length]).toEqual(promise ? [[promise], 0] : [[], 1]);
  });

  test("runs nothing from code, comments or other sections", () => {
    const text = [
      "# Task\n## 1. OBJECTIVE:\nPort the parser.\n## Boundaries\n- `one` passes",
      "## Exit conditions\n<!--\n- `two` passes\n-->\n```\n# Notes\n`three` passes\n```\n### Tests\n1. `four` passes",
      "## Notes\n- `five` passes",
    ].join("\n");
    expect(parseTask(text)).toMatchObject({
      headline: "Port the parser.",
      promises: [{ command: "four" }],
      wishes: [],
    });
  });
});

test.for([
  ["landed", "Done.\r\n  DONE \r\n", true],
  ["done", "Not DONE yet", false],
  ["done", "I would say\n```\nDONE\n```", false],
  ["failed", "DONE", false],
])("an iteration that is %s and says %j has signalled: %s", ([status, reply, expected]) => {
  expect(hasSignalled({ status, reply }, "DONE")).toBe(expected);
});

test("signals that never add up are no progress", () => {
  const iterations = ["DONE", "", "DONE", "", "DONE"].map((reply) => ({ status: "done", reply }));
  expect([idleRunning(iterations, "DONE"), idleRunning(iterations, undefined)]).toEqual([4, 5]);
});

test("waits grow with idle iterations, up to a quarter of an hour", () => {
  const seconds = (backoff, delay) => [0, 1, 2, 3, 5000].map((idle) => waitMs({ backoff, delay }, idle) / 1000);
  expect(seconds("fixed", 3_600_000)).toEqual(Array(5).fill(3600));
  expect(seconds("linear", 10_000)).toEqual([10, 20, 30, 40, 900]);
  expect(seconds("exponential", 10_000)).toEqual([10, 20, 40, 80, 900]);
  expect(seconds("exponential", 0)).toEqual(Array(5).fill(0));
});

test("the newest notes are passed on, with any later reply that marks none, and never the signal", () => {
  const notes = (...replies) =>
    notesOf(
      replies.map((reply) => ({ reply })),
      "DONE",
    );
  expect(notes("<notes>old</notes>", "Hi <notes>\nnew\nDONE\n</notes>", undefined)).toBe("new");
  expect(notes("<notes>old</notes>", "first", "second")).toBe("old\nsecond");
});

test.for([
  ["npm test", true],
  ["npm run lint && npm  test", true],
  ["cargo test", true],
  ["npm run test:e2e", false],
])("%s is one of the checks: %s", ([command, expected]) => {
  expect(isOneOf(command, ["npm run test", "cargo test --all"])).toBe(expected);
});

test.for([
  [[], 1],
  [["ui_9.html", "ui_10.html", "README.md"], 11],
  [["003-3d-in-1990", "v9_take_2.mp4"], 4],
  [["shot-20260314221503.png", "take-6"], 7],
])("after %j comes take %i", ([names, number]) => {
  expect(nextNumber(names)).toBe(number);
});
