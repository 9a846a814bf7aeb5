import type { AgentConfig, Environment, Secrets } from "@ralphinho/core";
import type { AgentResult } from "../agent.ts";
import type { Call } from "../deadline.ts";

export type JsonSchema = Record<string, unknown>;

/** All that a provider may know of the world. None reads `process.env`. */
export interface Setup {
  name: string;
  config: AgentConfig;
  env: Environment;
  secrets: Secrets;
}

export type Runner = (call: Call, jsonSchema?: JsonSchema) => Promise<AgentResult<string>>;
