import { isDeepStrictEqual } from "node:util";
import { oneLine, PLAN_SCHEMA, type Plan, type Unit } from "@ralphinho/core";
import { SpecKeeper } from "@ralphinho/merge-queue";
import { type Ask, openLedger, planFor, savePlan } from "@ralphinho/planner";
import { reopenings } from "@ralphinho/scheduler";
import { isFinished, type RunState } from "@ralphinho/scheduler/state";
import { type RunFiles, readState } from "@ralphinho/scheduler/store";
import { currentBranch } from "@ralphinho/workspace";
import { readGuidance } from "./conventions.ts";
import type { Project } from "./project.ts";
import { placeSchemas } from "./schemas.ts";
import { type Selection, select } from "./selection.ts";
import type { Base, Occasion, Session } from "./session.ts";
import type { Papers, ReadingOptions } from "./spec-file.ts";

/** A spec as work for a run: which run it belongs to, and its plan. */
export class Assignment {
  private constructor(
    private readonly project: Project,
    private readonly base: Base,
    readonly papers: Papers,
    /** Only a task list has one. */
    readonly keeper: SpecKeeper | undefined,
    /** The items that are ticked on the base branch, where the user's copy of the list does not follow that branch. */
    private readonly tickedElsewhere: ReadonlySet<string> | undefined,
  ) {}

  static async open(project: Project, base: Base, papers: Papers): Promise<Assignment> {
    const { repository, invocation } = project;
    const { spec } = papers;
    if (spec?.kind !== "list") return new Assignment(project, base, papers, undefined, undefined);
    const keeper = new SpecKeeper(repository, spec, invocation.warn);
    await keeper.consider(base.tip);
    const isElsewhere = keeper.marksInCommits && (base.delivery || (await currentBranch(repository)) !== base.name);
    const bytes = isElsewhere ? await repository.fileAt(base.tip, spec.path) : undefined;
    const ledger = bytes && (await openLedger(bytes, spec));
    const ticked = ledger && spec.items.map(({ id }) => id).filter((id) => ledger.has(id) && !ledger.isOpen(id));
    return new Assignment(project, base, papers, keeper, ticked && new Set(ticked));
  }

  /** Goes on with the latest run of this spec, unless that run's work is another or is over. */
  occasion(latest: { run: RunFiles; state: RunState } | undefined, selection: Selection = {}): Occasion {
    const { path, spec, saved } = this.papers;
    return {
      spec: path,
      base: this.base,
      run: latest && this.#continues(latest.state, selection) ? latest.run : undefined,
      specChecks: spec?.kind === "list" ? spec.checks : saved?.spec.path === path ? saved.checks : undefined,
    };
  }

  /** The plan, saved for the user to edit. `state` is that of the run that goes on, if one does. */
  async plan(options: ReadingOptions, state: RunState | undefined, ask: Ask): Promise<Plan> {
    const { project, papers } = this;
    const { invocation, store } = project;
    const { spec, saved, followsSaved } = papers;
    if (spec) invocation.say(`Read ${oneLine(papers.path)} as ${oneLine(spec.reading)}.`);
    for (const warning of spec?.warnings ?? []) invocation.warn(warning);
    if (saved && (!spec || (followsSaved && spec.kind === "rfc"))) {
      if (saved.spec.hash !== "" && spec?.hash !== saved.spec.hash)
        invocation.warn(`${papers.path} has changed or gone since the plan was made.`);
      return saved;
    }
    if (!spec) throw new Error("there is neither a spec nor a plan");
    const { text, rules } = await readGuidance(project, this.base.tip);
    const { plan: made } = await planFor({
      ...{ spec, order: options.order, tier: project.config.tier, ask },
      ownTiers: Object.keys(project.config.pipelines),
      // Planning another spec in between must not cost this one its plan.
      saved: saved && saved.spec.path !== spec.path && state ? planIn(state) : saved,
      guidance: [text, ...rules.map((rule) => `- ${rule}`)].join("\n"),
      landed: spec.kind === "rfc" ? this.#landedEarlier() : [],
    });
    const plan = { $schema: `./${PLAN_SCHEMA}`, ...made };
    placeSchemas(store);
    if (!isDeepStrictEqual(plain(plan), saved && plain(saved))) savePlan(store.planFile, plan);
    return { ...plan, units: plan.units.map((unit) => this.#withTicks(unit)) };
  }

  /** Puts the plan in the journal, unless it says nothing new. */
  record({ journal, state }: Session, plan: Plan): void {
    for (const event of reopenings(state, plan, this.keeper !== undefined && !this.tickedElsewhere))
      journal.record(event);
    const known = planIn(state, false);
    const open = (unit: Unit): Unit =>
      isFinished(state.units.get(unit.id)?.status) ? { ...unit, done: false, skipped: undefined } : unit;
    const essence = (each: Plan): unknown => plain({ ...each, units: each.units.map(open) });
    if (!known || !isDeepStrictEqual(essence(known), essence(plan))) journal.record({ type: "planned", plan });
  }

  #continues(state: RunState, selection: Selection): boolean {
    const { spec, saved, followsSaved } = this.papers;
    if (!state.plan) return true;
    if (spec?.kind !== "list") {
      return saved !== undefined && state.plan.spec.hash === (followsSaved ? saved.spec : spec)?.hash;
    }
    if (state.plan.spec.kind !== "list" || state.plan.spec.tag !== spec.tag) return false;
    const items = spec.items.map((item) => this.#withTicks(item));
    const hasOpenWork = (select(items, selection)?.size ?? items.filter(({ done }) => !done).length) > 0;
    return !hasOpenWork || [...state.units.values()].some(({ status }) => !isFinished(status));
  }

  #withTicks<Item extends { id: string; done: boolean }>(item: Item): Item {
    return this.tickedElsewhere?.has(item.id) ? { ...item, done: true } : item;
  }

  #landedEarlier(): Unit[] {
    const states = this.project.store.runsOf(this.papers.path, this.base.name).map(readState);
    return states.flatMap(({ units }) =>
      [...units.values()].flatMap(({ status, unit }) => (status === "landed" ? unit : [])),
    );
  }
}

/** The plan that a journal holds, by default with the units that a selection left out. */
function planIn({ plan, units, shelved }: RunState, whole: boolean = true): Plan | undefined {
  const all = [...units.values(), ...(whole && plan?.spec.kind === "rfc" ? shelved.values() : [])];
  return plan && { ...plan, units: all.map(({ unit }) => unit) };
}

/** As it would be stored: without the keys that are undefined. */
const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
