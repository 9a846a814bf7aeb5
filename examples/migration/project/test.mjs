// Runs every module's test in one process.
import { readdirSync } from "node:fs";

const tests = readdirSync("src").filter((name) => name.endsWith(".test.mjs"));
await Promise.all(tests.map((name) => import(`./src/${name}`)));
console.log(`${tests.length} tests pass`);
