import * as z from "zod";
import { forbid } from "./format.ts";

/** Content as all the APIs take it, a string or a list of parts, read as its text. */
export const contentSchema = z
  .union([z.string(), z.array(z.looseObject({ type: z.string(), text: z.string().optional() }))])
  .transform((content) => (typeof content === "string" ? content : content.map((part) => part.text ?? "").join("\n")));

export const toolNameSchema = z.string().regex(/^[\w-]{1,128}$/);

const nodeSchema = z.looseObject({
  type: z.unknown().optional(),
  properties: z.record(z.string(), z.unknown()).default({}),
  required: z.array(z.string()).default([]),
  anyOf: z.array(z.unknown()).default([]),
});

interface SchemaRules {
  allRequired: boolean;
  unsupported: readonly string[];
}

/** Holds a JSON Schema to what an API's constrained decoding takes. */
export function checkStrictSchema(schema: unknown, rules: SchemaRules): void {
  const node = nodeSchema.parse(schema);
  for (const keyword of rules.unsupported) forbid(keyword in node, `the schema keyword ${keyword} is not supported`);
  forbid(node.type === "object" && node.additionalProperties !== false, "additionalProperties must be false");
  for (const key of Object.keys(node.properties)) {
    forbid(rules.allRequired && !node.required.includes(key), `the property ${key} must be required`);
  }
  const children = [...Object.values(node.properties), ...node.anyOf, ...(node.items ? [node.items] : [])];
  for (const child of children) checkStrictSchema(child, rules);
}
