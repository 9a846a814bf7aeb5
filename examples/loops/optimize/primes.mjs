export function primesBelow(limit, divides = (factor, number) => number % factor === 0) {
  const primes = [];
  for (let number = 2; number < limit; number += 1) {
    let isPrime = true;
    for (let factor = 2; factor < number; factor++) {
      if (divides(factor, number)) isPrime = false;
    }
    if (isPrime) primes.push(number);
  }
  return primes;
}
