/** In the order in which they are picked when the config names no agent. */
export const CLIS = {
  "claude-code": { program: "claude", npmPackage: "@anthropic-ai/claude-code" },
  codex: { program: "codex", npmPackage: "@openai/codex" },
} as const;

export type CliProvider = keyof typeof CLIS;
