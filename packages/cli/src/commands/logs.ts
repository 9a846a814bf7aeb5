import fs from "node:fs";
import path from "node:path";
import { EXIT, Excerpt, type JournalEvent, oneLine, printable } from "@ralphinho/core";
import { apply, emptyState, fold } from "@ralphinho/scheduler/state";
import { JournalReader, Store } from "@ralphinho/scheduler/store";
import { locate } from "@ralphinho/workspace/locate";
import { requireUnit } from "../engine/units.ts";
import type { Invocation } from "../invocation.ts";
import { lineFor } from "../view/progress.ts";

interface LogsOptions {
  stage?: string;
  prompts?: boolean;
  run?: string;
}

/** One file of output: an agent's, a check's, or a prompt. */
interface Entry {
  units: string[];
  stage: string;
  title: string;
  log: string;
}

export async function logs(invocation: Invocation, options: LogsOptions, unit?: string): Promise<number> {
  const run = new Store((await locate(invocation.cwd, invocation.env)).root).requireRun(options.run);
  const events = new JournalReader(run.journal).read();
  if (unit === undefined && options.stage === undefined && !options.prompts) {
    const state = emptyState();
    const lines = events.flatMap((event) => {
      apply(state, event);
      return lineFor(event, state, invocation.paint) ?? [];
    });
    invocation.show({ events }, () => lines.join("\n"));
    return EXIT.ok;
  }
  const { units, shelved } = fold(events);
  if (unit !== undefined) requireUnit(new Map([...units, ...shelved]), unit);
  const all = events.flatMap((event) => entriesOf(event, options.prompts ?? false));
  // A stage that was resumed goes on in the same file.
  const entries = [...new Map(all.map((entry) => [entry.log, entry])).values()]
    .filter(
      (entry) => (unit === undefined || entry.units.includes(unit)) && (options.stage ?? entry.stage) === entry.stage,
    )
    .map((entry) => ({ ...entry, file: path.join(run.logs, entry.log) }));

  if (invocation.json) {
    const shown = [];
    for (const { units, stage, title, file } of entries) {
      const text = new Excerpt();
      await stream(file, (chunk) => text.write(chunk));
      shown.push({ units, stage, title, file, text: text.toString() });
    }
    invocation.show({ logs: shown }, () => "");
    return EXIT.ok;
  }
  if (entries.length === 0) invocation.say("Nothing has been logged for that yet.");
  for (const { units, title, file } of entries) {
    invocation.say(
      invocation.paint("bold", `── ${oneLine([unit ?? units.join(", "), title].filter(Boolean).join(": "), 100)}`),
    );
    await stream(file, (chunk) => new Promise((written) => invocation.out.write(printable(chunk), written)));
    invocation.say("");
  }
  return EXIT.ok;
}

function entriesOf(event: JournalEvent, withPrompts: boolean): Entry[] {
  if (event.type === "check-started") {
    const { purpose, units, log, commit } = event;
    const where = { base: "on the base", test: "in the test stage", queue: "in the merge queue" }[purpose];
    return [{ units, stage: purpose, title: `checks ${where}, at ${commit.slice(0, 7)}`, log }];
  }
  if (event.type !== "stage-started" || !event.log) return [];
  const { stage, step, agent, log, prompt } = event;
  const units = event.unit === undefined ? [] : [event.unit];
  const attempt = /^\d+(?=-)/.exec(step)?.[0];
  const title = `${stage}${attempt ? `, attempt ${attempt}` : ""}, by ${agent}`;
  const told = withPrompts && prompt ? [{ units, stage, title: `the prompt for ${title}`, log: prompt }] : [];
  return [...told, { units, stage, title, log }];
}

async function stream(file: string, take: (chunk: string) => unknown): Promise<void> {
  if (fs.existsSync(file)) for await (const chunk of fs.createReadStream(file, "utf8")) await take(String(chunk));
}
