import assert from "node:assert/strict";
import { test } from "node:test";
import { parseLedger } from "../src/ledger.js";
import { totalsOf } from "../src/totals.js";

test("adds up each payer's expenses", () => {
  const totals = totalsOf(parseLedger("Ben 3 tea\nAna 10 map\nBen 4 cake"));
  assert.deepEqual([...totals.keys()], ["Ben", "Ana"]);
  assert.deepEqual([...totals.values()], [7, 10]);
});
