import { afterAll, expect, test } from "vitest";
import { startScriptedModel } from "./index.ts";

const model = await startScriptedModel(() => ({ thinking: "hm", calls: [{ name: "read", input: {} }] }));
afterAll(() => model.close());

async function post(path, body, headers = { authorization: "Bearer dummy" }) {
  const json = JSON.stringify({ model: "m", max_tokens: 9, stream: true, ...body });
  const response = await fetch(`${model.url}/v1/${path}`, { method: "POST", headers, body: json });
  return { status: response.status, text: await response.text() };
}

const user = { role: "user", content: "Go." };
await post("messages", { messages: [user] });
const id = "call_1_0";

const thinking = { type: "thinking", thinking: "hm", signature: "signature-1" };
const use = (...before) => ({
  role: "assistant",
  content: [...before, { type: "tool_use", id, name: "read", input: {} }],
});
const result = { role: "user", content: [{ type: "tool_result", tool_use_id: id, content: "ok" }] };
const reasoning = { type: "reasoning", summary: [], encrypted_content: "signature-1" };
const call = { type: "function_call", call_id: id, name: "read", arguments: "{}" };
const output = { type: "function_call_output", call_id: id, output: "ok" };
const chatCall = {
  role: "assistant",
  tool_calls: [{ id, type: "function", function: { name: "read", arguments: "{}" } }],
};
const chatResult = { role: "tool", tool_call_id: id, content: "ok" };
const optional = { type: "object", properties: { a: { type: "string" } }, additionalProperties: false };

test.each([
  ["messages", { messages: [user, use(thinking), result] }],
  ["responses", { input: [user, reasoning, call, output] }],
  ["chat/completions", { messages: [user, chatCall, chatResult] }],
])("%s reaches the script in the one shape", async (path, body) => {
  expect((await post(path, body)).status).toBe(200);
  expect(model.requests.at(-1)).toMatchObject({
    model: "m",
    prompt: "Go.",
    turns: [{ calls: [{ name: "read", input: {}, result: "ok" }] }],
  });
  expect((await post(path, body, {})).status).toBe(401);
});

test.each([
  ["messages", "answers no call", { messages: [user, result] }],
  ["messages", "answers no call", { messages: [user, use(thinking), result, result] }],
  ["messages", "not followed at once", { messages: [user, use(thinking), user, result] }],
  ["messages", "unchanged", { messages: [user, use(), result] }],
  ["messages", "unchanged", { messages: [user, use({ ...thinking, thinking: "edited" }), result] }],
  ["messages", "blank", { messages: [{ role: "user", content: " " }] }],
  ["messages", "temperature", { messages: [user], temperature: 0 }],
  ["messages", "max_tokens", { messages: [user], max_tokens: undefined }],
  [
    "messages",
    "cache_control",
    { messages: [user], system: Array(5).fill({ type: "text", text: "x", cache_control: { type: "ephemeral" } }) },
  ],
  [
    "messages",
    "additionalProperties",
    { messages: [user], output_config: { format: { type: "json_schema", schema: { type: "object" } } } },
  ],
  ["responses", "answers no call", { input: [user, output] }],
  ["responses", "not followed at once", { input: [user, reasoning, call] }],
  ["responses", "without its reasoning", { input: [user, call, output] }],
  ["responses", "needs its content", { input: [user, { ...reasoning, encrypted_content: null }] }],
  ["responses", "phase", { input: [user, { role: "assistant", content: "Hello." }, user] }],
  ["responses", "required", { input: [user], text: { format: { name: "r", strict: true, schema: optional } } }],
  ["chat/completions", "answers no call", { messages: [user, chatResult] }],
  ["chat/completions", "not followed at once", { messages: [user, chatCall, user] }],
  ["chat/completions", "tool_calls", { messages: [user, { role: "assistant", content: "", tool_calls: [] }] }],
])("%s refuses: %s", async (path, reason, body) => {
  expect(await post(path, body)).toEqual({ status: 400, text: expect.stringContaining(reason) });
  expect(model.refusals.at(-1)).toContain(reason);
});
