import assert from "node:assert/strict";
import { test } from "node:test";
import { parseLedger } from "../src/ledger.js";

test("reads an expense", () => {
  assert.deepEqual(parseLedger("Ana 19.99 train tickets"), [{ payer: "Ana", amount: 19.99, what: "train tickets" }]);
});

test("skips comments and blank lines", () => {
  assert.deepEqual(parseLedger("# Friday\n\n"), []);
});

test("names the line that it cannot read", () => {
  assert.throws(() => parseLedger("Ana 5 tea\nBen lunch"), /line 2/);
});
