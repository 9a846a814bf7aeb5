import * as z from "zod";
import type { Conversation } from "../script.ts";
import { checkStrictSchema, contentSchema, toolNameSchema } from "./content.ts";
import { forbid, History, type Thoughts } from "./format.ts";

const MOST_CACHE_MARKS = 4;
const SCHEMA_RULES = { allRequired: false, unsupported: ["oneOf", "minimum", "maximum", "minLength", "maxLength"] };

const blockSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("text"), text: z.string().regex(/\S/, "text blocks must not be blank") }),
  z.object({ type: z.literal("thinking"), thinking: z.string(), signature: z.string() }),
  z.object({ type: z.literal("tool_use"), id: z.string(), name: z.string(), input: z.looseObject({}) }),
  z.object({ type: z.literal("tool_result"), tool_use_id: z.string(), content: contentSchema.default("") }),
]);
type Block = z.infer<typeof blockSchema>;

const blocksSchema = z.preprocess(
  (content) => (typeof content === "string" ? [{ type: "text", text: content }] : content),
  z.array(blockSchema).min(1),
);

const requestSchema = z.object({
  model: z.string().min(1),
  max_tokens: z.int().positive(),
  temperature: z.never().optional(),
  system: contentSchema.default(""),
  messages: z
    .array(
      z.discriminatedUnion("role", [
        z.object({ role: z.enum(["user", "assistant"]), content: blocksSchema }),
        z.object({ role: z.literal("system") }),
      ]),
    )
    .min(1),
  tools: z.array(z.object({ name: toolNameSchema, input_schema: z.object({ type: z.literal("object") }) })).default([]),
  output_config: z
    .object({ format: z.object({ type: z.literal("json_schema"), schema: z.looseObject({}) }).nullish() })
    .optional(),
});

export function readMessagesRequest(body: unknown, thoughts: Thoughts): Conversation {
  const { model, system, messages, tools, output_config } = requestSchema.parse(body);
  const cacheMarks = JSON.stringify(body).match(/"cache_control":\{/g)?.length ?? 0;
  forbid(cacheMarks > MOST_CACHE_MARKS, `at most ${MOST_CACHE_MARKS} blocks may have cache_control`);
  const schema = output_config?.format?.schema;
  if (schema) checkStrictSchema(schema, SCHEMA_RULES);

  const history = new History();
  for (const message of messages) {
    if (message.role === "system") continue;
    for (const block of message.content) {
      if (block.type === "text") history[message.role === "user" ? "user" : "model"](block.text);
      if (block.type === "tool_result") history.result(block.tool_use_id, block.content);
      if (block.type !== "tool_use") continue;
      requireThinking(block.id, message.content, thoughts);
      history.model("", [{ id: block.id, name: block.name, input: block.input }]);
    }
  }
  return { model, system, schema, tools: tools.map((tool) => tool.name), ...history.finish() };
}

function requireThinking(callId: string, [first]: Block[], thoughts: Thoughts): void {
  const thought = thoughts.get(callId);
  if (!thought) return;
  const intact = first?.type === "thinking" && first.thinking === thought.text && first.signature === thought.signature;
  forbid(!intact, `the thinking block before ${callId} must be sent back unchanged`);
}
