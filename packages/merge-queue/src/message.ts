import { oneLine, type Unit } from "@ralphinho/core";

/** The trailer that names the unit, by what the commit does. Only a unit's own work carries `Ralphinho-Unit`. */
export const TRAILERS = {
  landed: "Ralphinho-Unit",
  done: "Ralphinho-Done",
  skipped: "Ralphinho-Skipped",
  reverted: "Ralphinho-Reverted",
} as const;
export const RUN_TRAILER = "Ralphinho-Run";
export type Deed = keyof typeof TRAILERS;

const SUBJECTS: Record<Deed, string> = { landed: "", done: "Mark as done: ", skipped: "Skip: ", reverted: "Revert: " };

/** The spec's text is folded into one paragraph, so that none of it can pass for a trailer. */
export function commitMessage(
  deed: Deed,
  unit: Unit,
  run: string,
  why: string,
  wording: (text: string) => string = String,
): string {
  const name = oneLine(unit.name) || oneLine(unit.id);
  const body = oneLine(why, 1000);
  const wrapped = body === name ? "" : body.replace(/(?=.{73})(.{1,72}) /g, "$1\n").replace(/^(?=#|---)/gm, " ");
  const trailers = `${TRAILERS[deed]}: ${oneLine(unit.id)}\n${RUN_TRAILER}: ${run}`;
  return [wording(oneLine(SUBJECTS[deed] + name, 100)), wording(wrapped), trailers].filter(Boolean).join("\n\n");
}
