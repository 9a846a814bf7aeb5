import { Stop } from "@ralphinho/core";
import type { Agent, AgentResult } from "../agent.ts";
import type { Fault } from "../outage/fault.ts";
import { failed } from "../result.ts";

const AGAIN = "then run the same command again.";

/** A fault that waiting cannot mend. Throws a Stop if it would meet every unit, and else fails only this attempt. */
export function answerFault({ name, model }: Agent, fault: Fault, said: string): AgentResult<string> {
  const stop = (cause: string, remedy: string): Stop =>
    new Stop("provider", `The agent "${name}" ${cause}: ${said}`, `${remedy}, ${AGAIN}`);
  switch (fault.kind) {
    case "bad-key":
      throw stop("was refused its API key or login", "Export a valid key or log in");
    case "no-credit":
      throw stop("has no credit left", "Add credit to the account");
    case "unknown-model":
      throw stop(`cannot use the model ${model}`, `Correct agents.${name}.model, or its baseUrl, in the config`);
    default:
      return failed("crashed", `The provider rejected the request: ${said}`);
  }
}
