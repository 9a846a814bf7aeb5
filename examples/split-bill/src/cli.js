import { readFileSync } from "node:fs";
import { parseLedger } from "./ledger.js";

const expenses = parseLedger(readFileSync(process.argv[2] ?? 0, "utf8"));
const total = expenses.reduce((sum, { amount }) => sum + amount, 0);
console.log(`${expenses.length} expenses, ${total.toFixed(2)} in all`);
