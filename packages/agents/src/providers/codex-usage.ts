// Codex's events give tokens only once all is done. Its trace gives them request by request, in time for a budget.
import type { Usage } from "@ralphinho/core";
import * as z from "zod";
import type { AgentRequest } from "../agent.ts";
import { beyond, eachCount, isNothing, NO_USAGE, sum, withoutOverlap } from "../cost/meter.ts";
import type { Tokens } from "../cost/prices.ts";
import type { Setup } from "./provider.ts";

/** The part of the trace that holds no prompt, output or account. */
const TRACE = "codex_otel.trace_safe";
export const RUST_LOG = `error,${TRACE}=info`;

export const totalsSchema = z
  .object({
    input_tokens: z.number(),
    output_tokens: z.number(),
    cached_input_tokens: z.number().default(0),
    cache_write_input_tokens: z.number().default(0),
  })
  .transform(({ input_tokens: input, output_tokens: output, ...cache }) =>
    withoutOverlap({ input, output, cacheRead: cache.cached_input_tokens, cacheWrite: cache.cache_write_input_tokens }),
  );

const TRACED_AS: Record<keyof Tokens, RegExp> = {
  input: / input_token_count=(\d+)/,
  output: / output_token_count=(\d+)/,
  cacheRead: / cached_token_count=(\d+)/,
  cacheWrite: / cache_write_token_count=(\d+)/,
};

export interface CodexTally {
  /** Counts a line of the trace. False for any other line. */
  takeTrace(line: string): boolean;
  /** Counts what the trace has not told of the closing totals. The trace is no promised format, and they are. */
  settle(totals: Tokens, requests: number): void;
}

export function codexTally({ model, pricing }: Setup, onEvent: AgentRequest["onEvent"]): CodexTally {
  let counted = NO_USAGE;
  let settled = false;
  const record = (usage: Usage): void => {
    counted = sum(counted, usage);
    if (!isNothing(usage)) onEvent({ type: "usage", model, usage });
  };
  return {
    takeTrace(line) {
      if (!line.includes(TRACE)) return false;
      if (settled || !line.includes("event.kind=response.completed")) return true;
      const tokens = withoutOverlap(eachCount((kind) => Number(TRACED_AS[kind].exec(line)?.[1] ?? 0)));
      record({ ...tokens, cost: pricing(model, tokens) });
      return true;
    },
    settle(totals, requests) {
      settled = true;
      const rest = beyond({ ...totals, cost: null }, counted);
      // Priced as one request, the tokens of many would fall in the long-context tier.
      const averageTokens = eachCount((kind) => rest[kind] / requests);
      const average = pricing(model, averageTokens);
      record({ ...rest, cost: average && average * requests });
    },
  };
}
