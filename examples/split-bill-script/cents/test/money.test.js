import assert from "node:assert/strict";
import { test } from "node:test";
import { formatCents, parseCents } from "../src/money.js";

test("reads amounts exactly", () => {
  assert.deepEqual(["12", "12.05", "0.29"].map(parseCents), [1200, 1205, 29]);
});

test("writes two decimals", () => {
  assert.deepEqual([1200, 1205, 7].map(formatCents), ["12.00", "12.05", "0.07"]);
});
