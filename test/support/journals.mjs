// Journals written by hand, for the views. Plain JavaScript, so that the benchmark can use it too.
import fs from "node:fs";
import path from "node:path";

export const START = Date.UTC(2026, 0, 1);
export const commitOf = (number) => number.toString(16).padStart(7, "0").padEnd(40, "a");

export class Chronology {
  events = [];
  at = START;

  /** `units` are ids, or objects with an id and any other keys. */
  constructor(units, { budget = {}, run = "20260101-000000-abcd" } = {}) {
    this.start = {
      version: 1,
      run,
      spec: "rfc.md",
      base: "main",
      commit: commitOf(0),
      branches: "ralphinho/r",
      budget,
    };
    const blank = { description: "", rfcSections: [], deps: [], acceptance: [], tier: "small", files: [], done: false };
    const whole = units
      .map((unit) => (typeof unit === "string" ? { id: unit } : unit))
      .map((unit) => ({ ...blank, name: `Make ${unit.id}`, ...unit }));
    this.resume().add("planned", {
      plan: { version: 1, spec: { path: "rfc.md", kind: "rfc", hash: "h" }, units: whole },
    });
  }

  add(type, fields = {}) {
    this.events.push({ at: this.at, type, ...fields });
    return this;
  }

  after(seconds) {
    this.at += Math.round(seconds * 1000);
    return this;
  }

  resume() {
    return this.add("run-started", this.start);
  }

  attempt(unit, attempt = 1) {
    return this.add("attempt-started", { unit, attempt, base: commitOf(0), branch: "ralphinho/r/unit" });
  }

  begin(unit, stage, fields = { agent: "fast", model: "sonnet" }) {
    return this.add("stage-started", { unit, stage, step: stage, ...fields });
  }

  finish(unit, stage, result = {}) {
    return this.add("stage-finished", { unit, step: stage, result });
  }

  pay(unit, stage, cost) {
    const usage = { input: 900, output: 100, cacheRead: 0, cacheWrite: 0, cost };
    return this.add("usage", { unit, stage, model: "sonnet", usage });
  }

  stage(unit, stage, seconds, result) {
    return this.begin(unit, stage).after(seconds).pay(unit, stage, 0.25).finish(unit, stage, result);
  }

  queue(unit) {
    const work = { base: commitOf(0), head: commitOf(1), files: [] };
    return this.add("unit-queued", { unit, submission: { kind: "ready", work } });
  }

  /** Without `ending` it is still running. */
  check(purpose, units, seconds, ending) {
    const log = `${purpose}/check-${this.events.length}.log`;
    this.add("check-started", { log, purpose, commit: commitOf(1), units, checks: ["lint", "test"] }).after(seconds);
    const failure = ending === "failed" ? { name: "test", command: "npm test", exitCode: 1, output: "no" } : undefined;
    return ending ? this.add("check-finished", { log, key: "k", failure }) : this;
  }

  land(unit) {
    return this.add("unit-settled", { unit, status: "landed", commit: commitOf(this.events.length) });
  }

  fail(unit, reason) {
    return this.add("unit-settled", { unit, status: "failed", reason });
  }

  /** Writes it into the checkout `root`, and returns its files. */
  save(root) {
    const folder = path.join(root, ".ralphinho", "runs", this.start.run);
    const files = {
      id: this.start.run,
      folder,
      journal: path.join(folder, "journal.jsonl"),
      logs: path.join(folder, "logs"),
    };
    fs.mkdirSync(files.logs, { recursive: true });
    fs.writeFileSync(files.journal, this.events.map((event) => `${JSON.stringify(event)}\n`).join(""));
    return files;
  }
}

/** `count` units in layers of 50. Six tenths have landed, one has failed, and `atWork` are being implemented. */
export function longRun(count, atWork = 6) {
  const id = (index) => `unit-${index}`;
  const deps = (index) => (index < 50 ? [] : [id(index - 50)]);
  const run = new Chronology(
    Array.from({ length: count }, (_, index) => ({ id: id(index), deps: deps(index) })),
    { budget: { cost: 500 } },
  );
  const landed = Math.floor(count * 0.6);
  for (let index = 0; index < landed; index++) {
    const unit = id(index);
    run.attempt(unit).stage(unit, "implement", 20 + (index % 30));
    run.begin(unit, "test", {}).check("test", [unit], 5, "passed").finish(unit, "test");
    run.stage(unit, "code-review", 9, { verdict: { approved: true, issues: [] } });
    run.queue(unit).check("queue", [unit], 5, "passed").land(unit);
  }
  run.attempt(id(landed)).fail(id(landed), "the check test (npm test) exited with 1");
  for (let index = landed + 1; index <= landed + atWork; index++) {
    run.attempt(id(index)).begin(id(index), "implement").after(1);
    run.add("action", { unit: id(index), step: "implement", text: `edit src/part-${index}.ts` });
  }
  return run;
}
