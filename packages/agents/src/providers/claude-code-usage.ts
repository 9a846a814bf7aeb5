import * as z from "zod";
import type { AgentEvent, AgentRequest } from "../agent.ts";
import { beyond, createMeter, isNothing, type Meter, NO_USAGE, sum } from "../cost/meter.ts";
import type { Setup } from "./provider.ts";

const count = z.number().nullish();
const usageSchema = z
  .object({
    input_tokens: count,
    output_tokens: count,
    cache_read_input_tokens: count,
    cache_creation_input_tokens: count,
  })
  .transform((usage) => ({
    input: usage.input_tokens,
    output: usage.output_tokens,
    cacheRead: usage.cache_read_input_tokens,
    cacheWrite: usage.cache_creation_input_tokens,
  }));

export const streamEventSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("message_start"), message: z.object({ model: z.string(), usage: usageSchema }) }),
  z.object({ type: z.literal("message_delta"), usage: usageSchema }),
]);

export const modelUsageSchema = z.record(
  z.string(),
  z
    .object({
      inputTokens: z.number(),
      outputTokens: z.number(),
      cacheReadInputTokens: z.number(),
      cacheCreationInputTokens: z.number(),
      costUSD: z.number(),
    })
    .transform((total) => ({
      input: total.inputTokens,
      output: total.outputTokens,
      cacheRead: total.cacheReadInputTokens,
      cacheWrite: total.cacheCreationInputTokens,
      cost: total.costUSD,
    })),
);

interface Tally {
  count(event: z.infer<typeof streamEventSchema>): void;
  /** Takes the CLI's closing totals, which also cover requests that it did not stream. */
  settle(totals: z.infer<typeof modelUsageSchema>): void;
}

export function claudeTally({ pricing, config }: Setup, onEvent: AgentRequest["onEvent"]): Tally {
  let counted = NO_USAGE;
  let meter: Meter | undefined;
  const record = (event: AgentEvent): void => {
    if (event.type === "usage") counted = sum(counted, event.usage);
    onEvent(event);
  };
  return {
    count(event) {
      if (event.type === "message_start") meter = createMeter(event.message.model, pricing, record);
      meter?.(event.type === "message_start" ? event.message.usage : event.usage);
    },
    settle(totals) {
      // Summed over all models, as the totals may name a model otherwise than the stream did.
      const usage = beyond(Object.values(totals).reduce(sum, NO_USAGE), counted);
      const model = Object.keys(totals).at(-1);
      if (model === undefined) return;
      // For a model that it does not know, the CLI's figure is a guess.
      const ownPrice = pricing(model, usage);
      if (config.price || ownPrice === null) usage.cost = ownPrice;
      if (!isNothing(usage)) onEvent({ type: "usage", model, usage });
    },
  };
}
