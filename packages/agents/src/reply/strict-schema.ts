import { fenced } from "@ralphinho/core";
import * as z from "zod";
import type { JsonSchema } from "../agent.ts";

const nodeSchema = z.object({
  type: z.union([z.string(), z.array(z.string())]).optional(),
  description: z.string().optional(),
  enum: z.array(z.unknown()).optional(),
  const: z.unknown().optional(),
  anyOf: z.array(z.unknown()).optional(),
  oneOf: z.array(z.unknown()).optional(),
  items: z.unknown().optional(),
  properties: z.record(z.string(), z.unknown()).optional(),
  required: z.array(z.string()).default([]),
});

/**
 * The schema in the subset that both vendors' constrained decoding takes, or undefined if it has no such form.
 * Every property is required there, so an optional one becomes nullable. Bounds are left to the caller's validation.
 */
export function strictSchema(schema: JsonSchema | undefined): JsonSchema | undefined {
  return schema?.type === "object" ? strictNode(schema) : undefined;
}

function strictNode(schema: unknown): JsonSchema | undefined {
  const node = nodeSchema.safeParse(schema).data;
  if (!node) return undefined;
  const { type, description, properties, required, anyOf = node.oneOf } = node;
  if (anyOf) {
    const variants = anyOf.map(strictNode);
    return variants.includes(undefined) ? undefined : { description, anyOf: variants };
  }
  if (type === "array") {
    const items = strictNode(node.items);
    return items && { type, description, items };
  }
  if (type === undefined) return undefined;
  if (type !== "object") return { type, description, enum: node.const === undefined ? node.enum : [node.const] };
  if (!properties) return undefined;

  const strict: Record<string, JsonSchema> = {};
  for (const [key, property] of Object.entries(properties)) {
    const value = strictNode(property);
    if (!value) return undefined;
    strict[key] = required.includes(key) ? value : { anyOf: [value, { type: "null" }] };
  }
  return { type, description, properties: strict, required: Object.keys(strict), additionalProperties: false };
}

/** Asks in words, where an API cannot be told to hold the reply to a schema. */
export function withSchemaInWords(prompt: string, schema: JsonSchema | undefined): string {
  if (!schema) return prompt;
  const shown = fenced(JSON.stringify(schema), "json");
  return `${prompt.trimEnd()}\n\nEnd your last message with one JSON object that fits this schema:\n\n${shown}\n`;
}
