// This command must start quickly, so it imports single files: a package index would bring zod along.
import { EXIT } from "@ralphinho/core";
import { emptyState, fold, type Overview, overviewOf } from "@ralphinho/scheduler/state";
import { skimOverview } from "@ralphinho/scheduler/store/skim";
import { type RunFiles, Store } from "@ralphinho/scheduler/store/store";
import { locateQuickly } from "@ralphinho/workspace/locate";
import { liveHolder } from "@ralphinho/workspace/lock";
import { lastOverview } from "../engine/last-overview.ts";
import type { Invocation } from "../invocation.ts";
import { summaryOf } from "../view/summary.ts";

export async function status(invocation: Invocation, options: { run?: string; watch?: boolean }): Promise<number> {
  if (options.watch) options.run = await (await import("../view/watch.ts")).watch(invocation, options.run);
  const location = await locateQuickly(invocation.cwd, invocation.env);
  const store = new Store(location.root);
  const [latest] = store.runs();
  const run = latest || options.run !== undefined ? store.requireRun(options.run) : undefined;
  const isLive = run?.id === latest?.id && liveHolder(location)?.root === location.root;
  const overview = run && (await quickestOverview(run, isLive));
  if (overview && (overview.units.length > 0 || overview.loop || overview.state !== "finished")) {
    invocation.show(overview, () => summaryOf(overview, invocation.paint));
    return EXIT.ok;
  }
  const plan = (await import("@ralphinho/planner")).loadPlan(store.planFile);
  const planned = overviewOf(plan ? fold([{ type: "planned", plan, at: 0 }]) : emptyState(), false);
  const next = plan ? "A plan is saved: `ralphinho run` builds it." : "Start with `ralphinho run SPEC`.";
  const document = {
    ...planned,
    spec: plan?.spec.path ?? "",
    spend: (overview ?? planned).spend,
    state: "not-started",
  };
  invocation.show(document, () => `Nothing has been built here yet. ${next}`);
  return EXIT.ok;
}

async function quickestOverview(run: RunFiles, isLive: boolean): Promise<Overview> {
  const quick = lastOverview(run) ?? skimOverview(run.journal, isLive);
  return quick ?? (await import("@ralphinho/scheduler/store/read")).readOverview(run, isLive);
}
