import * as z from "zod";
import { parseDuration } from "../duration.ts";

const NOT_A_DURATION = "expected a duration such as 90s, 30m or 2h";

/** Text in the file, milliseconds once read. */
export const durationSchema = z.string(NOT_A_DURATION).transform((text, context) => {
  const ms = parseDuration(text);
  if (ms === undefined) context.addIssue(NOT_A_DURATION);
  return ms ?? z.NEVER;
});
