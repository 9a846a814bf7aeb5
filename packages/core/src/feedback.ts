import type { CheckFailure, Feedback } from "./jobs.ts";
import { fenced, oneLine } from "./text.ts";

/** The first few of many names, for a line that must stay short. */
export function someOf(names: readonly string[], most: number = 5): string {
  const rest = names.length - most;
  return names.slice(0, most).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

export function describeFailure({ name, command, exitCode }: CheckFailure): string {
  const how = exitCode === null ? "ran out of time" : `exited with ${exitCode}`;
  return `${name} (${oneLine(command, 80)}) ${how}`;
}

/** `where` ends the summary, such as " in the merge queue". */
export function checkFeedback(failure: CheckFailure, where: string = ""): Feedback {
  return {
    kind: "check",
    summary: `the check ${describeFailure(failure)}${where}`,
    detail: fenced(`$ ${failure.command}\n${failure.output}`),
  };
}
