import fs from "node:fs";
import { expect, test } from "vitest";
import * as z from "zod";
import { agentOf, requestOf } from "../../../../test/support/agents.ts";
import { ask } from "./ask.ts";

const even = z.object({ n: z.number() }).refine(({ n }) => n % 2 === 0, "n must be even");

async function askScripted(...replies) {
  const request = requestOf();
  for (const [index, reply] of replies.entries()) fs.writeFileSync(`${request.cwd}/reply${index}`, reply);
  const agent = await agentOf({ command: "n=$(ls | grep -c prompt); cat > prompt$n; cat reply$n" });
  const result = await ask(agent, request, even);
  const files = fs.readdirSync(request.cwd).filter((file) => file.startsWith("prompt"));
  return { result, prompts: files.map((file) => fs.readFileSync(`${request.cwd}/${file}`, "utf8")) };
}

test("a fitting reply is asked for once", async () => {
  expect(await askScripted('So: {"n": 2}')).toEqual({
    result: { ok: true, reply: { n: 2 } },
    prompts: ["Do the work."],
  });
});

test("a reply that fails a refinement goes back with its error", async () => {
  const { result, prompts } = await askScripted('{"n": 1}', '{"n": 4}');
  expect(result.reply).toEqual({ n: 4 });
  expect(prompts[1]).toMatch(/Do the work.*"n": 1.*n must be even/s);
});

test("silence twice is invalid, and is not asked a third time", async () => {
  const { result, prompts } = await askScripted("", "", '{"n": 2}');
  expect(result.failure.kind).toBe("invalid");
  expect(prompts).toHaveLength(2);
});
