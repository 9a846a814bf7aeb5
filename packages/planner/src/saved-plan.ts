import fs from "node:fs";
import path from "node:path";
import {
  conform,
  type DataNode,
  decodeText,
  PLAN_VERSION,
  type Plan,
  parseJson,
  planSchema,
  RalphinhoError,
  readIfPresent,
  TextFault,
  writeAtomically,
} from "@ralphinho/core";
import { graphProblems } from "./graph.ts";
import { assemble } from "./list/assemble.ts";
import { unitOf } from "./plan-for.ts";
import { textOf } from "./records/fields.ts";
import { readRecords } from "./records/read.ts";

/** The saved plan, validated again because the user may have edited it. */
export function loadPlan(file: string): Plan | undefined {
  const bytes = readIfPresent(file);
  if (bytes === undefined) return undefined;
  try {
    const plan = parsePlan(decodeText(bytes).text);
    const [problem] = graphProblems(plan.units);
    if (problem) throw new TextFault(problem, "Correct the units' ids and deps.");
    return plan;
  } catch (error) {
    if (!(error instanceof TextFault)) throw error;
    throw new RalphinhoError("plan", error.in(file), `${error.suggestion} Or delete the file to plan afresh.`);
  }
}

function parsePlan(text: string): Plan {
  try {
    return planSchema.parse(JSON.parse(text));
  } catch {
    // Slower, but it forgives what hands leave behind, and knows the line of what it cannot.
    const root = parseJson(text);
    return importedPlan(root, text) ?? conform(root, planSchema, text);
  }
}

/** enitrat/ralphinho keeps its plan at the same path. That becomes a plan of its RFC, with no hash to go stale. */
function importedPlan(root: DataNode, text: string): Plan | undefined {
  const entries = root.kind === "object" ? root.entries : [];
  const source = entries.find(({ key }) => key === "source");
  if (!source || entries.some(({ key }) => key === "spec")) return undefined;
  const { items, checks } = assemble(readRecords(root, { text, syntax: "json" }), "", text);
  const units = items.map((item) => unitOf(item, { tier: "small" }));
  return { version: PLAN_VERSION, spec: { path: textOf(source.value), kind: "rfc", hash: "" }, checks, units };
}

export function savePlan(file: string, plan: Plan): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  writeAtomically(file, `${JSON.stringify(plan, null, 2)}\n`);
}
