import assert from "node:assert/strict";
import { test } from "node:test";
import { balancesOf } from "../src/balances.js";
import { parseLedger } from "../src/ledger.js";

const balances = (ledger) => Object.fromEntries(balancesOf(parseLedger(ledger)));

test("takes an equal share from what each paid", () => {
  assert.deepEqual(balances("Ana 30 lunch\nBen 10 tea"), { Ana: 1000, Ben: -1000 });
});
