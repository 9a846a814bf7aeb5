import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";

test("reports on a ledger", () => {
  const output = execFileSync(process.execPath, ["src/cli.js", "trip.txt"], { encoding: "utf8" });
  assert.equal(output, "4 expenses, 352.00 in all\n");
});
