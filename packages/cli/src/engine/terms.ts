// A run's terms are plain data, so that any machine can make the same tools from them.
import type { Workbench } from "@ralphinho/pipeline";
import { STATE_FOLDER } from "@ralphinho/scheduler/store";
import type { Terms } from "@ralphinho/workers";
import { Bounds, Checker, type CheckerOptions, resolveCopies, WorktreePool } from "@ralphinho/workspace";
import { type Commands, readGuidance } from "./conventions.ts";
import { namesOf, type Project } from "./project.ts";

export type Tools = Omit<Workbench, "roster">;

export async function termsOf(
  project: Project,
  { setup, checks }: Commands,
  { commit, spec }: { commit: string; spec: string },
): Promise<Terms> {
  const { root } = project.repository;
  const { agents, stages, sandbox, copy, queue, budget } = project.config;
  const { text, rules, protect, sources } = await readGuidance(project, commit);
  const protectFiles = [...project.configFiles, ...sources.flatMap((name) => namesOf(root, name))];
  return {
    ...{ setup, checks, guidance: text, rules },
    config: { agents, stages, sandbox, copy, queue, budget },
    bounds: { protect, protectFiles, drop: [...namesOf(root, spec), `${STATE_FOLDER}/`] },
  };
}

type Fittings = Pick<CheckerOptions, "exec" | "passed" | "elsewhere"> & { beside?: WorktreePool };

export async function equip({ repository, secrets, env }: Project, terms: Terms, fittings: Fittings): Promise<Tools> {
  const { config, setup, checks, guidance, rules } = terms;
  const { exec, passed, elsewhere } = fittings;
  const pool = new WorktreePool(repository, await resolveCopies(repository, config.copy), fittings.beside);
  const limits = { maxTurns: config.budget.stageTurns, timeoutMs: config.budget.stageTimeout };
  const checker = new Checker({
    ...{ repository, pool, exec, setup, checks, passed, elsewhere },
    atOnce: config.queue.maxChecks,
    env: secrets.scrub(env),
    timeoutMs: limits.timeoutMs,
  });
  const bounds = new Bounds({ ...terms.bounds, drop: [...terms.bounds.drop, ...pool.copies] });
  return { repository, pool, checker, bounds, exec, limits, guidance, rules };
}
