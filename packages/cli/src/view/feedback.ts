import { type Feedback, printable } from "@ralphinho/core";

/** Feedback for a terminal: its summary, then its detail without the fences that an agent gets it in. */
export function describe({ summary, detail = "" }: Feedback): string {
  const body = detail.replace(/^`{3,}\w*\n?/gm, "").trimEnd();
  return printable(body ? `${summary}\n\n${body.replace(/^/gm, "  ")}` : `${summary}.`);
}
