import { type Config, type Environment, RalphinhoError, type Secrets } from "@ralphinho/core";
import type { Agent } from "../agent.ts";
import { withDeadline } from "../deadline.ts";
import { connect } from "../providers/command.ts";
import { checkRoutes, route, unknownAgent } from "./routing.ts";

export interface RosterOptions {
  config: Config;
  env: Environment;
  secrets: Secrets;
}

export interface Roster {
  /** Never empty. Later attempts move down the list. A stage that is not known gets the default. */
  agentsFor(stage: string): readonly Agent[];
  named(name: string): Agent;
  /** One line: which agents are used, and why. */
  readonly summary: string;
}

/** The agents for a run. Refuses, before anything is spent, whatever can be known not to work. */
export async function createRoster({ config, env, secrets }: RosterOptions): Promise<Roster> {
  const names = Object.keys(config.agents);
  checkRoutes(config.stages, names);
  if (names.length === 0) throw new RalphinhoError("no-agent", "No agent was found.", "Define one under agents.");
  const agents = new Map<string, Agent>();
  for (const [name, agent] of Object.entries(config.agents)) {
    if (!agent.command) throw new RalphinhoError("config", `${agent.provider} is not supported.`, "Give a command.");
    const run = await connect({ name, config: agent, env, secrets });
    agents.set(name, { name, provider: "command", model: agent.model, run: (request) => withDeadline(request, run) });
  }
  const named = (name: string): Agent => {
    const agent = agents.get(name);
    if (!agent) throw unknownAgent(name, "The command", names);
    return agent;
  };
  return {
    agentsFor: (stage) => route(stage, config.stages, config.agents).map(named),
    named,
    summary: `${names.join(", ")}, from the config`,
  };
}
