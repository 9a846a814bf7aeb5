import { EXIT } from "@ralphinho/core";
import { planSpec } from "../engine/plan-spec.ts";
import { withProject } from "../engine/project.ts";
import { chosenPart, runSpec, type SpecRunOptions } from "../engine/run-spec.ts";
import type { Invocation } from "../invocation.ts";
import { showOutcome } from "../view/outcome.ts";
import { showPlan } from "../view/plan.ts";

export function run(
  invocation: Invocation,
  options: SpecRunOptions & { dryRun?: boolean },
  spec?: string,
): Promise<number> {
  return withProject(invocation, options, async (project) => {
    if (!options.dryRun) return showOutcome(invocation, await runSpec(project, spec, options));
    const { plan, papers } = await planSpec(project, spec, options);
    showPlan(invocation, chosenPart(plan, papers, options), papers.spec);
    return EXIT.ok;
  });
}
