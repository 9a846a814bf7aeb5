import { type Order, PLAN_VERSION, type Plan, type Tier, type Unit } from "@ralphinho/core";
import type { Ask } from "./ask.ts";
import { decompose } from "./decompose.ts";
import type { Item, List, Spec } from "./spec.ts";

export interface PlanRequest {
  spec: Spec;
  /** The editable plan on disk. */
  saved: Plan | undefined;
  order?: Order | undefined;
  /** For items that name none. */
  tier: Tier;
  /** The repository's AGENTS.md and rules. */
  guidance: string;
  /** Units that landed from an earlier plan of this RFC. */
  landed: readonly Unit[];
  ask: Ask;
}

export interface Planned {
  plan: Plan;
  origin: "saved" | "spec" | "agent";
}

/** The saved plan while it still fits the spec; otherwise a new one. */
export async function planFor(request: PlanRequest): Promise<Planned> {
  const { spec, saved } = request;
  if (saved && fits(saved, request)) {
    return { plan: spec.kind === "list" ? refreshed(saved, spec) : saved, origin: "saved" };
  }
  const source = { path: spec.path, kind: spec.kind, hash: spec.hash };
  if (spec.kind === "rfc") {
    const units = await decompose(spec, request.guidance, request.landed, request.ask);
    return { plan: { version: PLAN_VERSION, spec: source, units }, origin: "agent" };
  }
  const { tag, instructions, checks } = spec;
  const units = spec.items.map((item) => unitOf(item, request.tier));
  const plan: Plan = {
    version: PLAN_VERSION,
    spec: { ...source, order: "declared", tag },
    instructions,
    checks,
    units,
  };
  return { plan, origin: "spec" };
}

function fits({ spec: was }: Plan, { spec, order }: PlanRequest): boolean {
  if (was.path !== spec.path || was.kind !== spec.kind || was.hash !== spec.hash) return false;
  return spec.kind === "rfc" || (was.tag === spec.tag && (order ?? was.order) === was.order);
}

/** The list, not the plan, knows what is done. */
function refreshed(plan: Plan, list: List): Plan {
  const items = new Map(list.items.map((item) => [item.id, item]));
  const units = plan.units.map((unit) => {
    const item = items.get(unit.id);
    return item ? { ...unit, done: item.done, skipped: item.skipped } : unit;
  });
  return { ...plan, units };
}

function unitOf({ priority: _, finishedSteps: __, ...item }: Item, tier: Tier): Unit {
  return { ...item, tier: item.tier ?? tier };
}
