import type * as z from "zod";

/** Puts a question to the decompose agent. A reply that fails the schema goes back once, with the errors. */
export type Ask = <T>(prompt: string, schema: z.ZodType<T>) => Promise<T>;

export function guidanceSection(guidance: string): string {
  return guidance.trim() === "" ? "" : `## The project's own guidance\n\n${guidance.trim()}`;
}
