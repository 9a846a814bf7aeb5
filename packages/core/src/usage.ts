import * as z from "zod";

/** Tokens and their cost. The four counts do not overlap: `input` leaves out what was read from or put in a cache. */
export const usageSchema = z.object({
  input: z.number(),
  output: z.number(),
  cacheRead: z.number(),
  cacheWrite: z.number(),
  /** US dollars, or null where the price is unknown. Unknown is never counted as zero. */
  cost: z.number().nullable(),
});
export type Usage = z.infer<typeof usageSchema>;
