import { createRoster, type Roster } from "@ralphinho/agents";
import type { Jobs } from "@ralphinho/core";
import { runAttempt, type Workbench } from "@ralphinho/pipeline";
import { STATE_FOLDER } from "@ralphinho/scheduler/store";
import { Bounds, Checker, type Exec, resolveCopies, WorktreePool } from "@ralphinho/workspace";
import { type Commands, chooseCommands, readGuidance } from "./conventions.ts";
import { namesOf, type Project } from "./project.ts";

export interface WorkshopOptions {
  /** The commit whose files say how the project is set up and checked. */
  commit: string;
  spec: string;
  specChecks: Readonly<Record<string, string>> | undefined;
  passedChecks: Iterable<string>;
  exec: Exec;
}

/** Runs attempts and checks on this machine. Agents are looked for only once one is needed. */
export class Workshop implements Jobs {
  #roster: Promise<Roster> | undefined;

  private constructor(
    private readonly project: Project,
    readonly tools: Omit<Workbench, "roster">,
    readonly commands: Commands,
  ) {}

  static async open(project: Project, options: WorkshopOptions): Promise<Workshop> {
    const { repository, config, secrets } = project;
    const { commit, exec } = options;
    const guidance = await readGuidance(project, commit);
    const commands = await chooseCommands(project, commit, options.specChecks);
    const pool = new WorktreePool(repository, await resolveCopies(repository, config.copy));
    const limits = { maxTurns: config.budget.stageTurns, timeoutMs: config.budget.stageTimeout };
    const checker = new Checker({
      ...{ repository, pool, exec, setup: commands.setup, checks: commands.checks },
      atOnce: config.queue.maxChecks,
      passed: options.passedChecks,
      env: secrets.scrub(project.env),
      timeoutMs: limits.timeoutMs,
    });
    const bounds = new Bounds({
      protect: guidance.protect,
      protectFiles: [...project.configFiles, ...guidance.sources.flatMap((name) => namesOf(repository.root, name))],
      drop: [...namesOf(repository.root, options.spec), ...pool.copies, `${STATE_FOLDER}/`],
    });
    const tools = { repository, pool, checker, bounds, exec, limits, guidance: guidance.text, rules: guidance.rules };
    return new Workshop(project, tools, commands);
  }

  async bench(): Promise<Workbench> {
    this.#roster ??= createRoster(this.project);
    return { ...this.tools, roster: await this.#roster };
  }

  readonly attempt: Jobs["attempt"] = async (job, context) => runAttempt(job, context, await this.bench());

  readonly check: Jobs["check"] = (job, context) => this.tools.checker.check(job, context);
}
