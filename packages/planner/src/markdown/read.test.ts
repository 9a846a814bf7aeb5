import { describe, expect, test } from "vitest";
import { depsOf, itemsOf, specOf } from "../../../../test/support/lists.ts";

const lines = (...texts) => `${texts.join("\n")}\n`;
const prose = "Some words on the design.\n\n".repeat(20);

describe("RFC or checklist", () => {
  test.each([
    ["rfc", "plan.md", lines("# Export", "## Acceptance criteria", "- [ ] It exports")],
    ["rfc", "prd.md", lines("### US-1: Export", "**Acceptance Criteria:**", "- [ ] It exports")],
    ["rfc", "rfc.md", lines("## Design", "- [ ] Which format?")],
    ["rfc", "rfc.md", lines(prose, "## Before release", "- [ ] Tell support")],
    [
      "rfc",
      "tasks.md",
      lines("```", "- [ ] code", "```", "<!--", "- [ ] old", "-->", "- [x](https://example.com) link"),
    ],
    ["rfc", "rfc.md", lines("## Design", "A cache.", "## Requirements", "- [ ] It is fast")],
    ["rfc", "rfc.md", lines(prose, "## Implementation", "### Before merging", "- [ ] Docs are updated")],
    ["rfc", "rfc.md", lines("## Export", "- [ ] AC-1: It exports")],
    ["list", "plan.md", lines("## Testing", "- [ ] Cover the cart")],
    ["list", "TODO.md", lines("[ ] Without a bullet")],
    ["list", "notes.md", lines("## Email verification", "- [ ] Send the link")],
    ["list", "rfc.md", lines(prose, "## Tasks", "- [ ] Build it")],
  ])("%s: %s, case %#", async (kind, path, text) => {
    expect((await specOf(text, path)).kind).toBe(kind);
  });

  test("--as overrides the reading, which is said", async () => {
    const text = lines("## Verification", "- [ ] It exports");
    expect((await specOf(text, "a.md")).reading).toMatch(/an RFC.*criteria.*--as checklist/);
    expect((await specOf(text, "a.md", { as: "checklist" })).reading).toBe("a checklist of 1 item");
    expect((await specOf("- [ ] A", "tasks.md", { as: "rfc" })).kind).toBe("rfc");
  });

  test("criteria beside tasks go to the agents, with a warning", async () => {
    const spec = await specOf(lines("## Tasks", "- [ ] Build", "## Definition of done", "- [ ] Fast"), "plan.md");
    expect(spec).toMatchObject({ items: [{ id: "build" }], warnings: [expect.stringContaining("line 4")] });
    expect(spec.background).toContain("Fast");
  });
});

test("steps belong to their task, by indentation or by number", async () => {
  const text = lines(
    "- [x] 1. Model",
    "- [-] 2. Rules",
    "- [x] 2.1 Compare",
    "  - _Requirements: 2.1_",
    "- [ ]* 2.2 Fuzz",
    "",
    "- [ ] 3. View",
    "\t- [ ] Grid",
    "- [ ] ~~4. Print~~",
  );
  const items = await itemsOf(text, "tasks.md");
  expect(items.map(({ name, done }) => `${name} ${done}`)).toEqual([
    "Model true",
    "Rules false",
    "View false",
    "4. Print true",
  ]);
  expect(items[1]).toMatchObject({
    id: "2",
    finishedSteps: ["2.1 Compare"],
    description: expect.stringContaining("(optional) 2.2"),
  });
});

test("a title keeps words that only look like ids, and gives up its paths", async () => {
  const items = await itemsOf(
    lines("- [ ] S3 upload in `src/[id]/a.ts`,", "  with retries", "- [ ] 3 retries", "1. [ ] **US-7:** Log in"),
    "todo.md",
  );
  expect(items.map(({ name }) => name)).toEqual(["S3 upload in `src/[id]/a.ts`, with retries", "3 retries", "Log in"]);
  expect([items[0].files, items[2].id]).toEqual([["src/[id]/a.ts"], "US-7"]);
});

test("code that spans the pieces of a long file hides its boxes", async () => {
  const boxes = (word) => Array.from({ length: 600 }, (_, n) => `- [ ] ${word} ${n}`);
  const items = await itemsOf(lines(...boxes("real"), "```", ...boxes("fake"), "```", "- [ ] last"), "tasks.md");
  expect([items.length, items.at(-1).id]).toEqual([601, "last"]);
});

describe("order markers", () => {
  test("spec-kit's [P] joins neighbours under one heading", async () => {
    const text = lines(
      "## One",
      "- [ ] T01 a",
      "- [ ] T02 [P] b",
      "- [ ] T03 [P] [US1] c",
      "## Two",
      "- [ ] T04 [P] d",
      "- [ ] T05 e (depends on T01-T02)",
    );
    expect(await depsOf(text, "tasks.md")).toEqual({
      T01: "",
      T02: "T01",
      T03: "T01",
      T04: "T02 T03",
      T05: "T01 T02 T04",
    });
  });

  test.each([
    lines("- [ ] a", "<!-- PARALLEL -->", "- [ ] b", "- [ ] c", "<!-- /PARALLEL -->", "- [ ] d"),
    lines("- [ ] a", "## Middle (parallel)", "- [ ] b", "- [ ] c", "## End", "- [ ] d"),
    lines("- [ ] a", "## Middle", "<!-- parallelizable: true -->", "", "- [ ] b", "", "- [ ] c", "## End", "- [ ] d"),
    lines("- [ ] a", "- [ ] b [parallel]", "- [ ] c <!-- parallel -->", "- [ ] d"),
    lines("- [ ] a", "- [ ] b <!-- parallel_group: 1 -->", "- [ ] c <!-- parallel_group: 1 -->", "- [ ] d"),
  ])("%j", async (text) => {
    expect(await depsOf(text, "plan.md")).toEqual({ a: "", b: "a", c: "a", d: "b c" });
  });

  test("a batch is one unit, done when all its boxes are", async () => {
    const items = await itemsOf(lines("<!-- BATCH -->", "- [x] a", "- [ ] b", "", "- [ ] c"), "plan.md");
    expect(items).toMatchObject([{ name: "a, and 1 more", done: false, finishedSteps: ["a"] }, { id: "c" }]);
  });

  test("a task that waits for one that is not there is refused", async () => {
    await expect(specOf("- [ ] T01 a\n- [ ] T02 b (depends on T09)", "tasks.md")).rejects.toThrow(/line 2.*T09/);
  });
});

test("the boxes under a heading that is a task are its steps", async () => {
  const steps = [
    "- [ ] **Step 1: Write a failing test**",
    "",
    "```",
    "sample",
    "```",
    "- [ ] **Step 2: Make it pass**",
  ];
  const text = lines(
    "## Core",
    "### Task 1: Store",
    "Create src/store.ts",
    ...steps,
    "### Task 2: View",
    "Depends on: Task 1",
    ...steps,
  );
  expect(await itemsOf(text, "plan.md")).toMatchObject([
    {
      id: "1",
      name: "Store",
      category: "Core",
      files: ["src/store.ts"],
      description: expect.stringContaining("sample"),
    },
    { id: "2", name: "View", deps: ["1"] },
  ]);
});
