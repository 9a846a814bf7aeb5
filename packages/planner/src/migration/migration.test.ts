import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { SAVINGS } from "../../../../test/support/lists.ts";
import { fillCommand } from "./command.ts";
import { migrationFor, readReport } from "./index.ts";
import { testFinder } from "./own-test.ts";

const tracked = ["src/a b.ts", "src/é.ts", "src/[id].ts", "src/i.ts", "docs/x.md"];
const migrate = (request) =>
  migrationFor({ root: "/repo", folder: "", tracked, patterns: [], rules: [], verify: [], category: "c", ...request });
const filesOf = (request) => migrate(request).prd.items.map(({ file }) => file);
const findingsOf = (text) => readReport(Buffer.from(text)).findings;

describe("reports", () => {
  const at = (artifactLocation, more = {}) => ({
    ruleId: "R1",
    message: { text: "Bad" },
    locations: [{ physicalLocation: { artifactLocation, region: { startLine: 3 } } }],
    ...more,
  });
  const sarif = (run) => JSON.stringify({ version: "2.1.0", runs: [run] });
  const eslint = (filePath) =>
    JSON.stringify([
      { filePath, messages: [{ ruleId: "R1", line: 3, message: "Bad" }] },
      { filePath: "/repo/src/i.ts", messages: [] },
    ]);

  test.each([
    eslint("/repo/src/a b.ts"),
    `\n> shop@1.0.0 lint\n> eslint -f json\n\n${eslint("C:\\ci\\shop\\src\\a b.ts")}`,
    "src/a b.ts(3,7): error R1: Bad\n  More about it.\n",
    "\x1b[96msrc/a b.ts\x1b[0m:3:7 - \x1b[91merror\x1b[0m R1: Bad\n\n3 let x\n\nFound 1 error in src/a b.ts:3\n",
    sarif({ results: [at({ uri: "file:///repo/src/a%20b.ts" }), at({ uri: "src/i.ts" }, { suppressions: [{}] })] }),
    sarif({ results: [at({ uri: "a%20b.ts", uriBaseId: "SRC" })], originalUriBaseIds: { SRC: { uri: "src/" } } }),
    sarif({ results: [at({ index: 0 })], artifacts: [{ location: { uri: "src/a%20b.ts" } }] }),
  ])("case %#", (text) => {
    const { prd, strays } = migrate({ findings: findingsOf(text) });
    expect(prd.items).toMatchObject([
      { id: "src/a b.ts", problems: ["line 3: Bad (R1)"], passes: false, skipped: null },
    ]);
    expect(strays).toEqual([]);
  });

  test("lists of paths, as git, find and Windows write them", () => {
    const lists = [
      '"src/\\303\\251.ts"\nsrc/i.ts',
      "./src/é.ts\0./src/i.ts\0",
      ...Object.values(SAVINGS).map((save) => save("src\\é.ts\nsrc/i.ts\n")),
    ];
    for (const list of lists) expect(filesOf({ findings: findingsOf(list) })).toEqual(["src/i.ts", "src/é.ts"]);
  });

  test("rules and globs narrow a report, and untracked files are named", () => {
    const findings = [...tracked, "dist/x.js"].map((file) => ({ file, rule: file.includes("i.") ? "other" : "mine" }));
    expect(filesOf({ findings, rules: ["mine"], patterns: ["src", "!**/a*"] })).toEqual(["src/[id].ts", "src/é.ts"]);
    expect(migrate({ findings }).strays).toEqual(["dist/x.js"]);
  });
});

test("globs start from the current folder, and a file's name is never a glob", () => {
  expect(filesOf({ folder: "docs", patterns: ["*"] })).toEqual(["docs/x.md"]);
  expect(filesOf({ patterns: ["src/[id].ts"] })).toEqual(["src/[id].ts"]);
});

test.each([
  "printf %s {file}",
  'printf %s "{file}"',
  "printf %s '{file}'",
  'printf %s "$(printf %s {file})"',
  `: "it's" '\\'; printf %s {file}`,
])("a path stays one word in: %s", (template) => {
  for (const file of ["a.js", "a b.js", `$(echo x)'"\`echo y\`;*.js`, "{test}$&.js"]) {
    expect(execFileSync("sh", ["-c", fillCommand(template, { file, test: undefined })], { encoding: "utf8" })).toBe(
      file,
    );
  }
});

test("a path is never an option, and a command for a test that is not there is left out", () => {
  expect(fillCommand("lint {file}", { file: "-rf.js" })).toBe("lint ./-rf.js");
  expect(fillCommand("jest {test}", { file: "a.js" })).toBeUndefined();
  expect(() => fillCommand("echo `cat {file}`", { file: "a.js" })).toThrow("backticks");
});

test.each([
  ["src/cart/sum.tsx", "src/cart/sum.test.ts"],
  ["src/cart/sum.js", "src/cart/__tests__/sum.js"],
  ["packages/a/src/sum.js", "packages/a/test/sum.spec.js"],
  ["shop/sum.py", "tests/shop/test_sum.py"],
  ["sum.go", "sum_test.go"],
  ["src/main/java/shop/Sum.java", "src/test/java/shop/SumTest.java"],
])("the test of %s is %s", (file, own) => {
  const testOf = testFinder(["other/sum.test.js", file, own]);
  expect([testOf(file), testOf(own), testOf("elsewhere/sum.js")]).toEqual([own, undefined, undefined]);
});
