import assert from "node:assert/strict";
import { largest, mean, sum } from "./stats.mjs";

assert.equal(sum([1, 2, 6]), 9, "sum is wrong");
assert.equal(mean([1, 2, 6]), 3, "mean is wrong");
assert.equal(largest([1, 2, 6]), 6, "largest is wrong");
