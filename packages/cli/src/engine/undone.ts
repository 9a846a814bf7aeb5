// What is left to do in the user's own checkout, uncommitted work included.
import { checkFeedback, Excerpt, type Feedback, MAX_TIMER_MS, oneLine, plural, RalphinhoError } from "@ralphinho/core";
import { exec, type NamedCommand } from "@ralphinho/workspace";
import { liveHolder } from "@ralphinho/workspace/lock";
import { chooseCommands, noChecks } from "./conventions.ts";
import type { Project } from "./project.ts";
import { readPapers } from "./spec-file.ts";

export type Undone = Pick<Feedback, "summary" | "detail">;

const LISTED = 20;
const POLL_MS = 100;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A check that fails, or else the spec's open items. `stop` if the STOP file is there, or appears meanwhile. */
export async function undoneIn(project: Project, spec: string | undefined): Promise<Undone | "stop" | undefined> {
  const { store, repository } = project;
  const halt = new AbortController();
  const stop = (): void => halt.abort();
  const look = (): void => void (store.stopRequest() && stop());
  const timer = setInterval(look, POLL_MS);
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    look();
    halt.signal.throwIfAborted();
    const { checks } = await chooseCommands(project, undefined);
    if (checks.length === 0 && spec === undefined) throw noChecks();
    for (const check of checks) {
      const failure = await runCheck(project, check, halt.signal);
      if (failure) return failure;
    }
    return spec === undefined ? undefined : await openItemsOf(project, spec);
  } catch (error) {
    if (!halt.signal.aborted) throw error;
    // A live run has yet to see the file. Without one, it would stop the next run instead.
    if (!liveHolder(repository)) store.removeStopFile();
    return "stop";
  } finally {
    clearInterval(timer);
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}

async function runCheck(project: Project, check: NamedCommand, halt: AbortSignal): Promise<Undone | undefined> {
  const { repository, secrets, env, config } = project;
  const output = new Excerpt();
  const write = (text: string): void => output.write(text);
  const timeout = AbortSignal.timeout(Math.min(config.budget.stageTimeout, MAX_TIMER_MS));
  const signal = AbortSignal.any([halt, timeout]);
  const request = { command: check.command, cwd: repository.root, env: secrets.scrub(env), signal };
  const exitCode = await exec({ ...request, onStdout: write, onStderr: write }).catch((error: unknown) => {
    if (timeout.aborted) return null;
    throw error;
  });
  if (exitCode === 0) return undefined;
  const { summary, detail } = checkFeedback({ ...check, exitCode, output: output.toString() });
  return {
    summary,
    detail: `${detail}\n\nMend the cause. Never skip or loosen a test, or change what the check runs.`,
  };
}

export async function openItemsOf(project: Project, named: string): Promise<Undone | undefined> {
  const { spec, path } = await readPapers(project, named, {
    as: /\.(json\w*|ya?ml)$/i.test(named) ? undefined : "checklist",
  });
  if (spec?.kind !== "list") {
    throw new RalphinhoError("spec", `${path} has no items to tick.`, "Name a checklist or a prd.json.");
  }
  const open = spec.items.filter(({ done }) => !done);
  if (open.length === 0) return undefined;
  const lines = open.slice(0, LISTED).map(({ id, name }) => `- ${oneLine(name, 200)} (${oneLine(id, 60)})`);
  return {
    summary: `${oneLine(path)} has ${plural(open.length, "open item")}`,
    detail: `${lines.join("\n")}\n\nDo the next of them, and mark it as done in that file once it is.`,
  };
}
