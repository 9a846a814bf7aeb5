import {
  type AttemptJob,
  type AttemptOutcome,
  digest,
  type Feedback,
  type JobContext,
  oneLine,
  type StepResult,
  type Verdict,
} from "@ralphinho/core";
import { conflictHunks } from "@ralphinho/workspace";
import { type Conflict, describe, issuesOf, joined, section, situationOf } from "./brief.ts";
import { Draft } from "./draft.ts";
import { evidenceOf } from "./evidence.ts";
import { Steps } from "./steps.ts";
import { type Phase, PIPELINES, REPAIR, REVIEW_FIX, type StageSpec } from "./tiers.ts";
import type { Workbench } from "./workbench.ts";

const REPAIRS = 2;
const REVIEW_ROUNDS = 3;

/** How a phase ends the attempt. Undefined lets it go on. */
type Ending = AttemptOutcome | undefined;

/** One pass of a unit through its pipeline, in a worktree from the pool. */
export function runAttempt(job: AttemptJob, context: JobContext, bench: Workbench): Promise<AttemptOutcome> {
  return bench.pool.lend(async (worktree) => {
    const draft = await Draft.begin(job, bench);
    return new Attempt(job, bench, draft, new Steps(job, bench, context, worktree, draft)).run();
  });
}

class Attempt {
  /** What the reviews so far have found, for the later ones. */
  readonly #reviewed: string[] = [];

  constructor(
    private readonly job: AttemptJob,
    private readonly bench: Workbench,
    private readonly draft: Draft,
    private readonly steps: Steps,
  ) {}

  async run(): Promise<AttemptOutcome> {
    for (const phase of PIPELINES[this.job.unit.tier]) {
      const ending = await this.#play(phase);
      if (ending) return ending;
    }
    return { kind: "ready", work: await this.draft.work() };
  }

  async #play(phase: Phase): Promise<Ending> {
    switch (phase.kind) {
      case "study":
        return this.#failIf((await this.steps.study(phase.stage)).failure);
      case "write":
        return this.#implement(phase.stage);
      case "test":
        return this.#test();
      case "review":
        return this.#review(phase.stages);
    }
  }

  async #implement(stage: StageSpec): Promise<Ending> {
    const result = await this.steps.write(stage, async () => ({
      situation: situationOf(this.job, await this.#conflicts()),
    }));
    return result.declined ? { kind: result.declined.as, reason: result.declined.reason } : this.#judge(result);
  }

  async #test(): Promise<Ending> {
    let hasChanged = true;
    for (let repairs = 0; ; repairs++) {
      // A repair that changes nothing says that the failure is not the code's, so the same tree gets one more run.
      const { failure } = await this.steps.check(!hasChanged);
      if (!failure || !hasChanged || repairs === REPAIRS) return this.#failIf(failure);
      const before = this.draft.head;
      const ending = await this.#judge(
        await this.steps.write(REPAIR, () => ({ failure: describe(failure) }), "repair"),
      );
      if (ending) return ending;
      hasChanged = this.draft.head !== before;
    }
  }

  async #review(stages: readonly StageSpec[], round: number = 0): Promise<Ending> {
    const results = await this.steps.review(stages, () => this.#evidence());
    const failure = results.find((result) => result.failure)?.failure;
    if (failure) return this.#failIf(failure);
    const verdicts = stages.map((stage, index) => ({ stage, verdict: results[index]?.verdict ?? SILENCE }));
    const issues = joined(verdicts.map(({ stage, verdict }) => issuesOf(stage.name, verdict)));
    this.#reviewed.push(issues);
    const rejections = verdicts.filter(({ verdict }) => !verdict.approved);
    if (!rejections[0]) return undefined;
    if (round === REVIEW_ROUNDS) return this.#failIf(rejected(rejections[0].stage, rejections[0].verdict, issues));

    const fix = await this.steps.write(REVIEW_FIX, () => ({ issues: issues || "It gave no reason." }));
    const rejecting = rejections.map(({ stage }) => stage);
    return (await this.#judge(fix)) ?? (await this.#test()) ?? this.#review(rejecting, round + 1);
  }

  /** After a stage that writes: an empty diff is no work, unless the unit's own commands say that none was needed. */
  async #judge({ failure }: StepResult): Promise<Ending> {
    if (failure || (await this.draft.changes()).length > 0) return this.#failIf(failure);
    const verified = this.job.unit.verify?.length ? await this.steps.check(false) : undefined;
    if (verified && !verified.failure) return { kind: "done", reason: "its verify commands pass with no change" };
    const detail = verified?.failure && describe(verified.failure);
    return this.#failIf({ kind: "no-change", summary: "the agent changed nothing", detail });
  }

  async #failIf(feedback: Feedback | undefined): Promise<Ending> {
    if (!feedback) return undefined;
    const diff = (await this.draft.changes()).map(({ path, after }) => [path, after]);
    // Times, ports and pids differ between two runs of the same failure.
    const fingerprint = digest(JSON.stringify([feedback.summary, feedback.detail?.replace(/\d+/g, ""), diff]));
    return { kind: "failed", feedback, work: await this.draft.work(), fingerprint };
  }

  #conflicts(): Promise<Conflict[]> {
    const read = async (file: string): Promise<Conflict> => {
      const bytes = await this.bench.repository.fileAt(this.draft.head, file);
      return { file, hunks: conflictHunks(bytes?.toString() ?? "") };
    };
    return Promise.all(this.draft.conflicts.map(read));
  }

  async #evidence(): Promise<{ evidence: string }> {
    const range = { base: this.job.base, head: this.draft.head };
    const commands = this.bench.checker.checks.map(({ command }) => command);
    const change = await evidenceOf(range, await this.draft.changes(), commands, this.bench);
    return { evidence: joined([change, section("What earlier reviews found, before any fixes", ...this.#reviewed)]) };
  }
}

const SILENCE: Verdict = { approved: false, issues: [] };

function rejected(stage: StageSpec, { issues }: Verdict, detail: string): Feedback {
  const worst = issues.find(({ severity }) => severity !== "minor") ?? issues[0];
  const why = worst ? `: ${oneLine(worst.description, 160).replace(/\.$/, "")}` : "";
  return { kind: "review", summary: `${stage.name} still rejects it after ${REVIEW_ROUNDS} fixes${why}`, detail };
}
