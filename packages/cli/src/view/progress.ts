import { describeFailure, formatDuration, type JournalEvent, oneLine, plural, someOf } from "@ralphinho/core";
import type { RunState } from "@ralphinho/scheduler/state";
import type { Journal } from "@ralphinho/scheduler/store";
import type { Invocation } from "../invocation.ts";
import { type Paint, STATUS_STYLES, type Style } from "./paint.ts";

/** Prints a line for each thing that happens. Returns the function that ends it. */
export function showProgress(journal: Journal, { say, paint }: Invocation): () => void {
  let isOn = true;
  let last = "";
  journal.subscribe((event) => {
    const line = isOn ? lineFor(event, journal.state, paint) : undefined;
    // Every unit reports the same wait.
    const gist = event.type === "waiting" ? String(event.until) : "";
    if (line && (gist === "" || gist !== last)) say(line);
    if (gist) last = gist;
  });
  return () => {
    isOn = false;
  };
}

/** `state` has taken the event in. Undefined for an event that is not worth a line. */
export function lineFor(event: JournalEvent, state: RunState, paint: Paint): string | undefined {
  const news = newsOf(event, state);
  if (!news) return undefined;
  const [text, style] = typeof news === "string" ? [news] : news;
  const unit = "unit" in event && typeof event.unit === "string" && event.type !== "waiting" ? event.unit : undefined;
  const subject = unit === undefined ? "" : `${paint("bold", oneLine(unit, 60))}: `;
  const words = oneLine(text, 300);
  return `${paint("dim", formatDuration(state.elapsedMs).padStart(6))}  ${subject}${style ? paint(style, words) : words}`;
}

type News = string | [string, Style] | undefined;

function newsOf(event: JournalEvent, state: RunState): News {
  switch (event.type) {
    case "run-started":
      return `run ${state.run} ${event.at === state.startedAt ? "began" : "went on"}, on ${state.base}`;
    case "run-ended":
      return event.stop ? [event.stop.message, "yellow"] : undefined;
    case "planned": {
      const open = event.plan.units.filter(({ done }) => !done).length;
      const finished = event.plan.units.length - open;
      return `the plan has ${plural(open, "open unit")}${finished > 0 ? `, and ${finished} finished` : ""}`;
    }
    case "stage-started": {
      const { stage, agent, model, unit } = event;
      const attempts = state.units.get(unit ?? "")?.attempts ?? 1;
      const notes = [model ?? agent, attempts > 1 && `attempt ${attempts}`].filter(Boolean).join(", ");
      return `${agent && stage === "test" ? "repair" : stage}${notes && ` (${notes})`}`;
    }
    case "stage-finished": {
      const { verdict, failure } = event.result;
      if (failure?.kind === "check") return [failure.summary, "yellow"];
      if (verdict?.approved !== false) return undefined;
      return [`rejected in review: ${verdict.issues[0]?.description ?? "no reason was given"}`, "yellow"];
    }
    case "attempt-failed":
      return [`the attempt failed: ${event.feedback.summary}`, "yellow"];
    case "unit-evicted":
      return [`evicted: ${event.feedback.summary}`, "yellow"];
    case "unit-settled": {
      const { status, commit, reason } = event;
      return [status === "landed" ? `landed as ${commit?.slice(0, 7)}` : `${status}: ${reason}`, STATUS_STYLES[status]];
    }
    case "unit-reopened":
      return event.revert ? undefined : "open again";
    case "work-saved":
      return "work in progress saved";
    case "check-started":
      if (event.purpose === "test") return undefined;
      return event.purpose === "base" ? `checking ${state.base}` : `merge queue: checking ${someOf(event.units)}`;
    case "check-flaky":
      return [`flaky: the check ${describeFailure(event.failure)}, then passed on the same tree`, "yellow"];
    case "waiting":
      return [`waiting ${formatDuration(Math.max(0, event.until - event.at))}: ${event.reason}`, "yellow"];
    case "pull-request":
      return `pull request ${event.url}: ${event.state}${event.ci ? `, CI ${event.ci}` : ""}`;
    case "notice":
      return [event.text, "yellow"];
    default:
      return undefined;
  }
}
