// Stands in for a model: it has four ideas, proposes those that are untried, and carries out the one that it is given.
import { readFileSync, writeFileSync } from "node:fs";

const IDEAS = [
  ["Stop at the first factor", "factor++)", "factor += isPrime ? 1 : number)"],
  ["Store primes by index", "primes.push(number)", "primes[primes.length] = number"],
  ["Try factors only up to the square root", "factor < number", "factor * factor <= number"],
  ["Pass over every other number", "number += 1", "number += 2"],
];

const prompt = readFileSync(0, "utf8");
if (process.env.RALPHINHO_STAGE === "decompose") {
  const untried = IDEAS.filter(([name]) => !prompt.includes(name));
  console.log(JSON.stringify({ units: untried.map(([name]) => ({ name })) }));
} else if (process.env.RALPHINHO_STAGE === "implement") {
  const [, before, after] = IDEAS.find(([name]) => prompt.includes(`The idea to try: ${name}`));
  writeFileSync("primes.mjs", readFileSync("primes.mjs", "utf8").replace(before, after));
}
