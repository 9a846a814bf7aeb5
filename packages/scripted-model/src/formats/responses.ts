import * as z from "zod";
import { type Answer, type Format, halves, type WireEvent } from "./format.ts";
import { outage, refusal, toArguments } from "./openai.ts";
import { readResponsesRequest } from "./responses-request.ts";

const includeSchema = z.object({ include: z.array(z.string()).default([]) });

/** OpenAI's Responses API. */
export const responses: Format = {
  api: "responses",
  read: readResponsesRequest,
  stream(answer, body) {
    const items = itemsOf(answer, includeSchema.parse(body).include.includes("reasoning.encrypted_content"));
    const started = { id: `resp_${answer.id}`, object: "response", model: answer.model, output: [] };
    const status = answer.stop === "length" ? "incomplete" : "completed";
    const response = {
      ...started,
      status,
      incomplete_details: status === "incomplete" ? { reason: "max_output_tokens" } : null,
      output: items.map((item) => item.whole),
      usage: usageOf(answer),
    };
    const error = { code: "server_error", message: "The server had an error while processing your request." };
    return {
      content: [
        { type: "response.created", response: { ...started, status: "in_progress" } },
        ...items.flatMap(itemEvents),
      ],
      closing: [{ type: `response.${status}`, response }],
      error: { type: "response.failed", response: { ...started, status: "failed", error } },
    };
  },
  outage,
  refusal,
};

interface Item {
  whole: { id: string } & Record<string, unknown>;
  /** What is blank in it when its stream starts. */
  blank: object;
  events: object[];
}

function itemsOf({ id, thought, text, calls, stop }: Answer, encrypted: boolean): Item[] {
  const items: Item[] = [];
  if (thought) {
    const summary = [{ type: "summary_text", text: thought.text }];
    const encrypted_content = encrypted ? thought.signature : null;
    items.push({ whole: { type: "reasoning", id: `rs_${id}`, summary, encrypted_content }, blank: {}, events: [] });
  }
  if (text || stop === "refusal") {
    const part = { type: "output_text", text, annotations: [] };
    const content = [stop === "refusal" ? { type: "refusal", refusal: text } : part];
    const phase = calls.length > 0 ? "commentary" : "final_answer";
    items.push({
      whole: { type: "message", id: `msg_${id}`, role: "assistant", status: "completed", phase, content },
      blank: { content: [] },
      events: [
        { type: "response.content_part.added", content_index: 0, part: { ...part, text: "" } },
        ...halves(text).map((delta) => ({ type: "response.output_text.delta", content_index: 0, delta })),
      ],
    });
  }
  for (const call of calls) {
    const json = toArguments(call.input);
    items.push({
      whole: { type: "function_call", id: `fc_${call.id}`, call_id: call.id, name: call.name, arguments: json },
      blank: { arguments: "" },
      events: halves(json).map((delta) => ({ type: "response.function_call_arguments.delta", delta })),
    });
  }
  return items;
}

function itemEvents({ whole, blank, events }: Item, output_index: number): WireEvent[] {
  return [
    { type: "response.output_item.added", output_index, item: { ...whole, ...blank } },
    ...events.map((event) => ({ ...event, output_index, item_id: whole.id })),
    { type: "response.output_item.done", output_index, item: whole },
  ];
}

function usageOf({ usage }: Answer): object {
  const input = usage.input + usage.cacheRead + usage.cacheWrite;
  return {
    input_tokens: input,
    input_tokens_details: { cached_tokens: usage.cacheRead, cache_write_tokens: usage.cacheWrite },
    output_tokens: usage.output,
    output_tokens_details: { reasoning_tokens: 0 },
    total_tokens: input + usage.output,
  };
}
