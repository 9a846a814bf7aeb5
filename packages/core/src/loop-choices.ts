// Apart from the schemas, since `--help` lists these and must not load zod.
export const BACKOFFS = ["fixed", "linear", "exponential"] as const;
export const DIRECTIONS = ["lower", "higher"] as const;
