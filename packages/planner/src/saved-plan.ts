import fs from "node:fs";
import path from "node:path";
import {
  conform,
  decodeText,
  type Plan,
  parseJson,
  planSchema,
  RalphinhoError,
  readIfPresent,
  TextFault,
  writeAtomically,
} from "@ralphinho/core";
import { graphProblems } from "./graph.ts";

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
    return conform(parseJson(text), planSchema, text);
  }
}

export function savePlan(file: string, plan: Plan): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  writeAtomically(file, `${JSON.stringify(plan, null, 2)}\n`);
}
