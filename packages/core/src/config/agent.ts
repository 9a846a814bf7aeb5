import * as z from "zod";

const dollars = z.number().nonnegative();

export const priceSchema = z
  .strictObject({ input: dollars, output: dollars, cacheRead: dollars.optional(), cacheWrite: dollars.optional() })
  .describe("US dollars for a million tokens.");

export const PROVIDERS = ["anthropic", "openai", "claude-code", "codex", "command"] as const;
export type Provider = (typeof PROVIDERS)[number];

export const agentConfigSchema = z
  .strictObject({
    provider: z.enum(PROVIDERS).optional().describe("May be left out when `command` is given."),
    command: z.string().min(1).optional().describe("Any program: the prompt on stdin, the reply on stdout."),
    model: z.string().min(1).optional().describe("By default, the provider's strong or fast model, by stage."),
    baseUrl: z.url({ protocol: /^https?$/, error: "expected a URL that starts with http:// or https://" }).optional(),
    api: z.enum(["responses", "chat"]).optional().describe("For openai. By default chat, except on OpenAI's own host."),
    apiKeyEnv: z.string().min(1).optional().describe("The environment variable that holds the key."),
    price: priceSchema.optional(),
  })
  .refine((agent) => (agent.command === undefined) === ((agent.provider ?? "command") !== "command"), {
    error: "give either a provider or a command",
  })
  .refine((agent) => agent.api === undefined || agent.provider === "openai", {
    error: "only the openai provider takes this",
    path: ["api"],
  });
export type Price = z.infer<typeof priceSchema>;
export type AgentConfig = z.infer<typeof agentConfigSchema>;
