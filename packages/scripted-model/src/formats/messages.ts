import type { Outage } from "../script.ts";
import { type Answer, type Format, halves, type WireError, type WireEvent } from "./format.ts";
import { readMessagesRequest } from "./messages-request.ts";

const STOP_REASONS = {
  length: "max_tokens",
  refusal: "refusal",
  pause: "pause_turn",
  context: "model_context_window_exceeded",
};

/** Anthropic's Messages API. */
export const messages: Format = {
  api: "messages",
  read: readMessagesRequest,
  whole,
  stream(answer) {
    const { stop_reason, usage, ...rest } = whole(answer);
    const message = { ...rest, content: [], stop_reason: null, usage: { ...usage, output_tokens: 1 } };
    return {
      content: [{ type: "message_start", message }, ...blocksOf(answer).flatMap(blockEvents)],
      closing: [
        { type: "message_delta", delta: { stop_reason }, usage: { output_tokens: usage.output_tokens } },
        { type: "message_stop" },
      ],
      error: { type: "error", error: { type: "overloaded_error", message: "Overloaded" } },
    };
  },
  outage,
  refusal: (message) => error(400, "invalid_request_error", message),
};

interface Block {
  whole: object;
  /** What is blank in it when its stream starts. */
  blank: object;
  deltas: object[];
}

function blocksOf({ thought, text, calls }: Answer): Block[] {
  const blocks: Block[] = [];
  if (thought) {
    const { text: thinking, signature } = thought;
    const deltas = [
      { type: "thinking_delta", thinking },
      { type: "signature_delta", signature },
    ];
    blocks.push({ whole: { type: "thinking", thinking, signature }, blank: { thinking: "", signature: "" }, deltas });
  }
  if (text) {
    const deltas = halves(text).map((piece) => ({ type: "text_delta", text: piece }));
    blocks.push({ whole: { type: "text", text }, blank: { text: "" }, deltas });
  }
  for (const call of calls) {
    const deltas = halves(JSON.stringify(call.input)).map((json) => ({ type: "input_json_delta", partial_json: json }));
    blocks.push({ whole: { type: "tool_use", ...call }, blank: { input: {} }, deltas });
  }
  return blocks;
}

function blockEvents(block: Block, index: number): WireEvent[] {
  return [
    { type: "content_block_start", index, content_block: { ...block.whole, ...block.blank } },
    ...block.deltas.map((delta) => ({ type: "content_block_delta", index, delta })),
    { type: "content_block_stop", index },
  ];
}

function whole(answer: Answer): { usage: Record<string, number> } & Record<string, unknown> {
  const { id, model, stop, calls, usage } = answer;
  const finished = calls.length > 0 ? "tool_use" : "end_turn";
  return {
    id: `msg_${id}`,
    type: "message",
    role: "assistant",
    model,
    content: blocksOf(answer).map((block) => block.whole),
    stop_reason: stop ? STOP_REASONS[stop] : finished,
    stop_sequence: null,
    usage: {
      input_tokens: usage.input,
      output_tokens: usage.output,
      cache_read_input_tokens: usage.cacheRead,
      cache_creation_input_tokens: usage.cacheWrite,
    },
  };
}

function outage({ error: kind, retryAfter = 0 }: Outage, model: string): WireError {
  switch (kind) {
    case "rate-limit":
      return error(429, "rate_limit_error", "This request would exceed your rate limit.");
    case "usage-limit": {
      const headers = {
        "anthropic-ratelimit-unified-status": "rejected",
        "anthropic-ratelimit-unified-representative-claim": "five_hour",
        "anthropic-ratelimit-unified-reset": String(Math.ceil(Date.now() / 1000 + retryAfter)),
      };
      return { ...error(429, "rate_limit_error", "This request would exceed your account's rate limit."), headers };
    }
    case "overloaded":
      return error(529, "overloaded_error", "Overloaded");
    case "no-credit":
      return error(400, "invalid_request_error", "Your credit balance is too low to access the Anthropic API.");
    case "bad-key":
      return error(401, "authentication_error", "invalid x-api-key");
    case "unknown-model":
      return error(404, "not_found_error", `model: ${model}`);
    case "context-full":
      return error(400, "invalid_request_error", "prompt is too long: 1000001 tokens > 1000000 maximum");
  }
}

function error(status: number, type: string, message: string): WireError {
  return { status, body: { type: "error", error: { type, message } } };
}
