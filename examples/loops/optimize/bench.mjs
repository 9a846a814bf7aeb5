import { primesBelow } from "./primes.mjs";

let divisions = 0;
const primes = primesBelow(2000, (factor, number) => {
  divisions++;
  return number % factor === 0;
});
console.log(`METRIC divisions=${divisions} primes=${primes.length}`);
