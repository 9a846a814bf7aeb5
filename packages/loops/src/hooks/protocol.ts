// What Claude Code tells a hook on stdin, and what it takes for an answer on stdout.
import { RalphinhoError } from "@ralphinho/core";
import * as z from "zod";

const inputSchema = z.object({
  session_id: z.string().default(""),
  cwd: z.string().optional(),
  permission_mode: z.string().optional(),
  /** Whether this stop follows one that was held back. */
  stop_hook_active: z.boolean().default(false),
  tool_name: z.string().optional(),
  tool_input: z.object({ file_path: z.string().optional(), notebook_path: z.string().optional() }).default({}),
});
export type HookInput = z.infer<typeof inputSchema>;

export const EDITING_TOOLS = ["Edit", "Write", "MultiEdit", "NotebookEdit"];

/** No input at all is a person trying the hook by hand. */
export function hookInputOf(text: string): HookInput {
  try {
    return inputSchema.parse(JSON.parse(text.trim() || "{}"));
  } catch {
    const suggestion = "Claude Code runs this command itself, once `ralphinho hook install` has set it up.";
    throw new RalphinhoError("usage", "Its input is not the JSON of a Claude Code hook.", suggestion);
  }
}

export function editedPathOf({ tool_name, tool_input }: HookInput): string | undefined {
  if (tool_name !== undefined && !EDITING_TOOLS.includes(tool_name)) return undefined;
  return tool_input.file_path ?? tool_input.notebook_path;
}

export const holdBack = (reason: string): object => ({ decision: "block", reason });

export const refuseEdit = (reason: string): object => ({
  hookSpecificOutput: { hookEventName: "PreToolUse", permissionDecision: "deny", permissionDecisionReason: reason },
});

/**
 * Counts a stop with work left undone, after `before` others. It is held back while the count is `most` or less.
 * Once the hook has given up, only the user's next message starts the count anew: another hook may hold stops back too.
 */
export function tally(before: number, most: number, { stop_hook_active }: Pick<HookInput, "stop_hook_active">): number {
  return before > most && !stop_hook_active ? 1 : before + 1;
}
