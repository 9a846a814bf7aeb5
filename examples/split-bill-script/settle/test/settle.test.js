import assert from "node:assert/strict";
import { test } from "node:test";
import { settle } from "../src/settle.js";

const payments = (balances) => settle(new Map(Object.entries(balances)));

test("splits a debt between those who are owed", () => {
  assert.deepEqual(payments({ Ana: 300, Ben: -500, Cleo: 200 }), [
    { from: "Ben", to: "Ana", cents: 300 },
    { from: "Ben", to: "Cleo", cents: 200 },
  ]);
});

test("asks nothing of people who are even", () => {
  assert.deepEqual(payments({ Ana: 0, Ben: 0 }), []);
});
