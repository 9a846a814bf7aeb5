// The tools that tell a unit's agents something else.
import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { RalphinhoError, unitChangesSchema } from "@ralphinho/core";
import * as z from "zod";
import { answer } from "./answers.ts";
import type { Host } from "./host.ts";

const annotations = { idempotentHint: true, openWorldHint: false };
const unit = z.string().describe("Its id.");

export function offerSteering(server: McpServer, host: Host): void {
  server.registerTool(
    "change_unit",
    {
      description:
        "Replace fields of a unit that has not started, before, during or between runs. Fields that are left out stay.",
      annotations,
      inputSchema: z.strictObject({ unit, ...unitChangesSchema.shape }),
    },
    ({ unit, ...changes }) =>
      answer(async () => {
        if (Object.keys(changes).length === 0) {
          const fields = Object.keys(unitChangesSchema.shape).join(", ");
          throw new RalphinhoError("usage", "No field was given.", `Give one or more of ${fields}.`);
        }
        return { unit, change: await host.amend({ type: "change", unit, changes }) };
      }),
  );

  server.registerTool(
    "hint_unit",
    {
      description:
        "Give an unfinished unit's agents a hint, from its next attempt on. It replaces an earlier hint, and starts nothing.",
      annotations,
      inputSchema: z.strictObject({ unit, hint: z.string().trim().min(1) }),
    },
    ({ unit, hint }) => answer(async () => ({ unit, hint: await host.amend({ type: "hint", unit, hint }) })),
  );
}
