import { test } from "vitest";
import { calling } from "./support/agents.ts";
import { expectRfcToLand } from "./support/scripted-run.ts";

const TOOL_LOOP = {
  shell: (command) => calling("shell", { command }),
  structured: (reply) => ({ text: JSON.stringify(reply) }),
};

test.concurrent.for([
  [{ provider: "anthropic" }, ""],
  [{ provider: "openai", api: "responses" }, "/v1"],
  [{ provider: "openai", api: "chat" }, "/v1"],
])("the built CLI lands an RFC through %j", async ([agent, prefix], t) => {
  await expectRfcToLand(t, TOOL_LOOP, (url) => ({ agents: { tested: { ...agent, baseUrl: url + prefix } } }));
});
