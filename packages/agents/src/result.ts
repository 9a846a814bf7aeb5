import { formatDuration, plural } from "@ralphinho/core";
import type { AgentFailure, AgentRequest } from "./agent.ts";

type Failed = { ok: false; failure: AgentFailure };

export function failed(kind: AgentFailure["kind"], message: string): Failed {
  return { ok: false, failure: { kind, message } };
}

export function outOfTime({ timeoutMs }: AgentRequest): Failed {
  return failed("capped", `The agent timed out after ${formatDuration(timeoutMs)} (budget.stageTimeout).`);
}

export function outOfTurns({ maxTurns }: AgentRequest): Failed {
  return failed("capped", `The agent was not done after ${plural(maxTurns, "turn")} (budget.stageTurns).`);
}

export function exited(exitCode: number, output: string): Failed {
  return failed("crashed", `The agent exited with code ${exitCode}${output ? `:\n${output}` : "."}`);
}
