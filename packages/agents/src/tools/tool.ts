import { errnoOf, messageOf, oneLine } from "@ralphinho/core";
import * as z from "zod";
import type { JsonSchema } from "../agent.ts";
import type { Call } from "../deadline.ts";

/** The most characters that one tool call puts in the model's context. */
export const LONGEST_RESULT = 30_000;

export interface Tool {
  name: string;
  description: string;
  parameters: JsonSchema;
  run(input: unknown, call: Call): Promise<string>;
}

export interface ToolCall {
  id: string;
  name: string;
  input: unknown;
}

export interface ToolResult {
  id: string;
  text: string;
  isError: boolean;
}

/** A mistake of the model's, which it is told of so that it can try otherwise. */
export class ToolError extends Error {}

export function defineTool<Input>(
  name: string,
  description: string,
  schema: z.ZodType<Input>,
  run: (input: Input, call: Call) => string | Promise<string>,
): Tool {
  const { $schema: _, ...parameters } = z.toJSONSchema(schema, { io: "input" });
  return {
    name,
    description,
    parameters,
    async run(input, call) {
      const parsed = schema.safeParse(input);
      if (!parsed.success) throw new ToolError(`Invalid arguments:\n${z.prettifyError(parsed.error)}`);
      return run(parsed.data, call);
    },
  };
}

export async function useTool(tools: readonly Tool[], { id, name, input }: ToolCall, call: Call): Promise<ToolResult> {
  call.signal.throwIfAborted();
  announce(call, describeCall(name, input));
  const result = { id, text: "", isError: false };
  try {
    const tool = tools.find((offered) => offered.name === name);
    if (!tool) throw new ToolError(`There is no such tool. Use one of: ${tools.map((it) => it.name).join(", ")}.`);
    result.text = (await tool.run(input, call)) || "(nothing)";
  } catch (error) {
    call.signal.throwIfAborted();
    // A full disk is the run's trouble. Any other system error comes of the path that the model chose.
    if (!(error instanceof ToolError) && [undefined, "ENOSPC", "EDQUOT"].includes(errnoOf(error))) throw error;
    Object.assign(result, { text: messageOf(error).slice(0, LONGEST_RESULT), isError: true });
  }
  call.onEvent({ type: "output", text: `${result.text}\n` });
  return result;
}

const SUBJECTS = ["command", "pattern", "path", "file_path"];

/** Such as `edit src/cart.ts`. */
export function describeCall(name: string, input: unknown): string {
  const given = z.record(z.string(), z.unknown()).safeParse(input).data ?? {};
  const subject = SUBJECTS.map((key) => given[key]).find((value) => typeof value === "string");
  return `${name} ${subject ?? ""}`.trim();
}

export function announce({ onEvent }: Call, action: string): void {
  onEvent({ type: "action", text: oneLine(action, 100) });
  onEvent({ type: "output", text: `\n> ${action}\n` });
}
