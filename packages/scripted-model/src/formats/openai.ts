// What OpenAI's two formats share.
import type { Outage } from "../script.ts";
import type { WireError } from "./format.ts";

export const SCHEMA_RULES = { allRequired: true, unsupported: ["oneOf", "allOf", "not"] };

export function outage({ error: kind, retryAfter = 0 }: Outage, model: string): WireError {
  switch (kind) {
    case "rate-limit":
      return error(429, "rate_limit_exceeded", `Rate limit reached for ${model}.`, { type: "tokens" });
    case "usage-limit": {
      const more = { type: "usage_limit_reached", resets_at: Math.ceil(Date.now() / 1000 + retryAfter) };
      return error(429, null, "The usage limit has been reached", more);
    }
    case "overloaded":
      return error(503, "server_is_overloaded", "The server is overloaded.", { type: "server_error" });
    case "no-credit":
      return error(429, "insufficient_quota", "You exceeded your current quota.", { type: "insufficient_quota" });
    case "bad-key":
      return error(401, "invalid_api_key", "Incorrect API key provided.");
    case "unknown-model":
      return error(404, "model_not_found", `The model \`${model}\` does not exist or you do not have access to it.`);
    case "context-full":
      return error(400, "context_length_exceeded", "Your input exceeds the context window of this model.");
  }
}

export const refusal = (message: string): WireError => error(400, null, message);

function error(status: number, code: string | null, message: string, more: object = {}): WireError {
  return { status, body: { error: { type: "invalid_request_error", code, message, param: null, ...more } } };
}

export const toArguments = (input: unknown): string => (typeof input === "string" ? input : JSON.stringify(input));

export function fromArguments(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
