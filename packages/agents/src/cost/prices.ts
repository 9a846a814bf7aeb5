import type { Price, Usage } from "@ralphinho/core";
import { modelId, type Vendor } from "../models.ts";

export type Tokens = Omit<Usage, "cost">;
export const NO_TOKENS: Tokens = { input: 0, output: 0, cacheRead: 0, cacheWrite: 0 };

/** US dollars for one request to a model, or null if its price is unknown. */
export type Pricing = (model: string, tokens: Tokens) => number | null;

export function fixedPricing({ input, output, cacheRead = input, cacheWrite = input }: Price): Pricing {
  return (_, used) =>
    (used.input * input + used.output * output + used.cacheRead * cacheRead + used.cacheWrite * cacheWrite) / 1e6;
}

/** List prices, from the table that genai-prices ships. It is never updated over the network. */
export async function listPricing(vendor: Vendor, configuredModel: string): Promise<Pricing> {
  const { calcPrice } = await import("@pydantic/genai-prices");
  return (model, { input, output, cacheRead, cacheWrite }) => {
    const usage = {
      input_tokens: input + cacheRead + cacheWrite,
      output_tokens: output,
      cache_read_tokens: cacheRead,
      cache_write_tokens: cacheWrite,
    };
    const priceOf = (name: string): number | undefined =>
      calcPrice(usage, modelId(name), { providerId: vendor })?.total_price;
    // A CLI may resolve an alias to a model that is newer than the table. A cost cap must hold even then.
    return priceOf(model) ?? priceOf(configuredModel) ?? null;
  };
}
