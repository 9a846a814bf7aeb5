import type { Command } from "commander";
import type { Dispatch } from "../invocation.ts";

export function defineInspection(program: Command, dispatch: Dispatch): void {
  program.commandsGroup("Look:");

  program
    .command("status")
    .summary("show where each unit stands")
    .description("Show where each unit stands and what the run has cost, while it runs or afterwards.")
    .option("--run <id>", "an earlier run (default: the latest)")
    .action(dispatch(async () => (await import("../commands/status.ts")).status));

  program
    .command("logs")
    .summary("show what agents and checks printed")
    .description("Show what a unit's agents and checks printed. With no unit and no stage, show the run's events.")
    .argument("[unit]", "its id")
    .option("--stage <stage>", "only this stage, such as implement, test or decompose")
    .option("--prompts", "also show what each agent was told")
    .option("--run <id>", "an earlier run (default: the latest)")
    .action(dispatch(async () => (await import("../commands/logs.ts")).logs));
}
