import * as z from "zod";
import { Fault, isPassing, kindOf } from "../outage/fault.ts";
import { outOfTurns } from "../result.ts";
import type { CliSession, Launch } from "./cli.ts";
import { type CodexTally, totalsSchema } from "./codex-usage.ts";

const itemSchema = z.object({
  type: z.string(),
  text: z.string().default(""),
  command: z.string().optional(),
  aggregated_output: z.string().optional(),
  changes: z.array(z.object({ path: z.string() })).optional(),
});

/** The events that matter here. Any other is passed over. */
const eventSchema = z.discriminatedUnion("type", [
  z.object({ type: z.enum(["item.started", "item.completed"]), item: itemSchema }),
  z.object({ type: z.literal("error"), message: z.string() }),
  z.object({ type: z.literal("turn.failed"), error: z.object({ message: z.string() }) }),
  z.object({ type: z.literal("turn.completed"), usage: totalsSchema }),
]);

const OTHER_TOOLS = ["mcp_tool_call", "web_search"];

export function codexReader(session: CliSession, tally: CodexTally): Launch["read"] {
  const { call } = session;
  let reply = "";

  // Codex has no cap of its own and does not tell of turns, so each tool call counts as one.
  function acted(action: string): void {
    reply = "";
    session.acted(action);
    if (++session.turns > call.maxTurns) session.finish(outOfTurns(call));
  }

  return (line) => {
    const event = eventSchema.safeParse(line).data;
    switch (event?.type) {
      case "item.started":
        if (event.item.command) acted(`shell ${event.item.command}`);
        break;
      case "item.completed": {
        const { type, text, aggregated_output: output = text, changes } = event.item;
        if (type === "agent_message") reply = text;
        if (changes) acted(`edit ${changes.map((change) => change.path).join(" ")}`);
        if (OTHER_TOOLS.includes(type)) acted(type);
        if (output) session.said(output);
        break;
      }
      case "error": {
        if (!event.message.startsWith("Reconnecting")) break;
        reply = "";
        const fault = faultOf(event.message.replace(/^Reconnecting[^(]*\((.*)\)$/s, "$1"));
        const refused = !isPassing(fault) || fault.kind === "unreachable";
        if (!(refused && mayFallBack(event.message))) session.retrying(fault);
        break;
      }
      case "turn.failed":
        throw faultOf(event.error.message);
      case "turn.completed":
        tally.settle(event.usage, session.turns + 1);
        session.finish({ ok: true, reply });
    }
  };
}

/** Codex tries a WebSocket a few times before plain HTTP. A proxy that refuses the one says nothing of the other. */
function mayFallBack(message: string): boolean {
  return /^Reconnecting\W+\d+\/\d+/.test(message) && !/url:? \(?https?:/.test(message);
}

function faultOf(message: string): Fault {
  const status = /status:? (\d{3})\b/.exec(message)?.[1];
  const otherwise = /connection failed|error sending request|timed out/i.test(message) ? "unreachable" : "rejected";
  return new Fault(kindOf(status ? Number(status) : undefined, message) ?? otherwise, message, retryAtOf(message));
}

/** Reads "Try again at 3:05 PM" and "try again at Dec 23rd, 2026 3:05 PM", which are in local time. */
function retryAtOf(message: string): number | undefined {
  const [, day, year, time] = /try again at (?:(\w+ \d+)\w\w, (\d{4}) )?(\d+:\d\d [AP]M)/i.exec(message) ?? [];
  return (time && Date.parse(`${day ? `${day} ${year}` : new Date().toDateString()} ${time}`)) || undefined;
}
