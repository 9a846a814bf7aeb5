import assert from "node:assert/strict";
import { primesBelow } from "./primes.mjs";

assert.deepEqual(primesBelow(30), [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]);
