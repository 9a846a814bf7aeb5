import type { Tier } from "@ralphinho/core";
import codeReview from "./prompts/code-review.md?raw";
import finalReview from "./prompts/final-review.md?raw";
import implement from "./prompts/implement.md?raw";
import plan from "./prompts/plan.md?raw";
import prdReview from "./prompts/prd-review.md?raw";
import research from "./prompts/research.md?raw";
import reviewFix from "./prompts/review-fix.md?raw";
import test from "./prompts/test.md?raw";

/** A stage that calls an agent. */
export interface StageSpec {
  name: string;
  template: string;
}

/** One place in a pipeline. The reviews of one place run together. */
export type Phase =
  | { kind: "study"; stage: StageSpec }
  | { kind: "write"; stage: StageSpec }
  | { kind: "test" }
  | { kind: "review"; stages: StageSpec[] };

export const REPAIR: StageSpec = { name: "test", template: test };
export const REVIEW_FIX: StageSpec = { name: "review-fix", template: reviewFix };
const CODE_REVIEW: StageSpec = { name: "code-review", template: codeReview };

const BUILD: Phase[] = [{ kind: "write", stage: { name: "implement", template: implement } }, { kind: "test" }];
const MEDIUM: Phase[] = [
  { kind: "study", stage: { name: "research", template: research } },
  { kind: "study", stage: { name: "plan", template: plan } },
  ...BUILD,
  { kind: "review", stages: [{ name: "prd-review", template: prdReview }, CODE_REVIEW] },
];

export const PIPELINES: Readonly<Record<Tier, readonly Phase[]>> = {
  trivial: BUILD,
  small: [...BUILD, { kind: "review", stages: [CODE_REVIEW] }],
  medium: MEDIUM,
  large: [...MEDIUM, { kind: "review", stages: [{ name: "final-review", template: finalReview }] }],
};
