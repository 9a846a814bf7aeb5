// Whether one set of samples is better than another by more than their noise.
import type { Measurement, RecipeOf } from "@ralphinho/core";

type Direction = RecipeOf<"optimize">["direction"];
export type Spread = Pick<Measurement, "median" | "deviation">;

/** For normal noise, about 1.35 standard deviations on each side. */
const DEVIATIONS = 2;

export function medianOf(values: readonly number[]): number {
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? Number.NaN) + (sorted[Math.ceil(middle)] ?? Number.NaN)) / 2;
}

export function spreadOf(samples: readonly number[]): Spread {
  const median = medianOf(samples);
  return { median, deviation: medianOf(samples.map((sample) => Math.abs(sample - median))) };
}

/** Positive if `value` is better than `than`. */
export const gainOf = (value: number, than: number, direction: Direction): number =>
  direction === "lower" ? than - value : value - than;

export const noiseOf = (one: Spread, other: Spread): number => DEVIATIONS * (one.deviation + other.deviation);

export function beats(challenger: Spread, best: Spread, direction: Direction): boolean {
  return gainOf(challenger.median, best.median, direction) > noiseOf(challenger, best);
}
