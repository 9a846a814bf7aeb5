import { readFileSync } from "node:fs";
import { balancesOf } from "./balances.js";
import { parseLedger } from "./ledger.js";
import { formatCents } from "./money.js";
import { settle } from "./settle.js";

const expenses = parseLedger(readFileSync(process.argv[2] ?? 0, "utf8"));
const total = expenses.reduce((sum, { cents }) => sum + cents, 0);
console.log(`${expenses.length} expenses, ${formatCents(total)} in all`);
for (const { from, to, cents } of settle(balancesOf(expenses))) console.log(`${from} pays ${to} ${formatCents(cents)}`);
