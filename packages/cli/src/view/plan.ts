import { oneLine, type Plan, plural, someOf } from "@ralphinho/core";
import { criticalPath, layersOf, type Spec, sharedFiles, toMermaid, uncoveredSections } from "@ralphinho/planner";
import type { Invocation } from "../invocation.ts";

export function showPlan(
  invocation: Invocation,
  plan: Plan,
  spec: Spec | undefined,
  format?: "text" | "mermaid",
): void {
  const { units } = plan;
  const uncovered = spec ? uncoveredSections(spec, plan) : [];
  const document = { spec: plan.spec, units, layers: layersOf(units), criticalPath: criticalPath(units), uncovered };
  invocation.show(document, () => (format === "mermaid" ? toMermaid(units) : textOf(plan, uncovered)));
}

function textOf({ units }: Plan, uncovered: readonly string[]): string {
  const open = new Map(units.filter(({ done }) => !done).map((unit) => [unit.id, unit]));
  const layers = layersOf([...open.values()]).flatMap((ids, index) => [
    `Layer ${index + 1}`,
    ...ids.map((id) => oneLine(`${id} (${open.get(id)?.tier}): ${open.get(id)?.name}`, 110)).map((row) => `  ${row}`),
  ]);
  const shared = sharedFiles(units).map(({ file, units }) => `Shared: ${oneLine(file)} (${oneLine(someOf(units))})`);
  return [
    `${plural(open.size, "open unit")} of ${units.length}`,
    ...layers,
    `Critical path: ${oneLine(criticalPath(units).join(" → "))}`,
    ...shared,
    ...(uncovered.length > 0 ? [`No unit covers: ${oneLine(someOf(uncovered, 20))}`] : []),
    "Edit .ralphinho/work-plan.json if you like, then: ralphinho run",
  ].join("\n");
}
