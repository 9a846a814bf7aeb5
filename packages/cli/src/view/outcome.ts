import { EXIT } from "@ralphinho/core";
import { type Overview, overviewOf, type RunState } from "@ralphinho/scheduler/state";
import type { Invocation } from "../invocation.ts";
import { summaryOf } from "./summary.ts";

/** Closes a run with its summary. Returns the exit code. */
export function showOutcome(invocation: Invocation, state: RunState): number {
  const overview = overviewOf(state, false);
  invocation.say(`\n${summaryOf(overview, invocation.paint)}`);
  if (invocation.json) invocation.show(overview, () => "");
  return exitCodeOf(overview);
}

export function exitCodeOf({ stop, counts, pullRequests, loop }: Overview): number {
  if (stop) return EXIT.stopped;
  const isRed = pullRequests.some(({ unit, state, ci }) => unit === undefined && state === "open" && ci === "failed");
  // A loop is judged by its goal: some of its units may fail on the way there.
  const hasFailed = loop?.outcome ? loop.outcome === "stuck" : counts.failed + counts.blocked > 0;
  return isRed || hasFailed ? EXIT.failed : EXIT.ok;
}
