import { describe, test } from "vitest";
import { startScriptedModel } from "../../packages/scripted-model/src/index.ts";
import { CLIS, inRepository, scriptedCli } from "./clis.ts";

const DONE = { text: "Done." };

/** The first wait that a call shows. */
function firstWait(agent) {
  const stop = new AbortController();
  const onEvent = (event) => event.type === "waiting" && stop.abort(event);
  return agent.run(inRepository({ signal: stop.signal, onEvent })).catch((event) => event);
}

describe.concurrent.each(Object.entries(CLIS))("%s", (provider, { shell }) => {
  test.for([
    [{ error: "rate-limit" }, /rate limit/],
    [{ error: "usage-limit", retryAfter: 1 }, /usage limit/],
    [{ error: "overloaded" }, /overloaded/],
    ...["end", "reset", "error"].map((cut) => [{ cut, text: "Half" }, /cut short|no connection|overloaded/]),
  ])("%j in the middle of the work is waited out, and is no reply", async ([trouble, reason], t) => {
    const request = inRepository({ maxTurns: 3 });
    // Both CLIs retry some faults in silence, so the trouble lasts until a wait is shown.
    const script = () => {
      if (requests.length === 1) return shell("touch begun");
      return request.eventsOf("waiting").length === 0 ? trouble : DONE;
    };
    const { agent, requests } = await scriptedCli(t, { provider }, script);
    t.expect(await agent.run(request)).toEqual({ ok: true, reply: t.expect.stringMatching(/Done\.$/) });
    t.expect(request.eventsOf("waiting")[0].reason).toMatch(reason);
    t.expect(JSON.stringify(requests.at(-1).body)).toContain("touch begun");
  });

  test.for([
    [{ error: "bad-key" }, /API key/],
    [{ error: "unknown-model" }, /cannot use the model/],
    [{ error: "no-credit" }, /no credit/],
    [{ error: "usage-limit", retryAfter: 7 * 86_400 }, /usage limit.*until 2/],
  ])("%j stops the run at once", async ([trouble, cause], t) => {
    const { agent, requests } = await scriptedCli(t, { provider }, [trouble]);
    const stop = await agent.run(inRepository()).catch((error) => error);
    t.expect(stop).toMatchObject({ why: "provider", message: t.expect.stringMatching(cause) });
    t.expect(requests.length).toBeLessThanOrEqual(3);
  });

  test("a usage limit is waited out until it lifts", async (t) => {
    const { agent } = await scriptedCli(t, { provider }, [{ error: "usage-limit", retryAfter: 7200 }]);
    t.expect(((await firstWait(agent)).until - Date.now()) / 3_600_000).toBeCloseTo(2, 1);
  });

  test("Retry-After is honoured", async (t) => {
    const times = [];
    const script = () => (times.push(Date.now()) === 1 ? { error: "rate-limit", retryAfter: 3 } : DONE);
    const { agent } = await scriptedCli(t, { provider }, script);
    t.expect(await agent.run(inRepository())).toEqual({ ok: true, reply: "Done." });
    t.expect(times[1] - times[0]).toBeGreaterThan(2900);
  });

  test("a server that is not there stops the run", async (t) => {
    const gone = await startScriptedModel(() => DONE);
    await gone.close();
    const { agent } = await scriptedCli(t, { provider, baseUrl: gone.url }, [DONE]);
    const stop = await agent.run(inRepository()).catch((error) => error);
    t.expect(stop).toMatchObject({ why: "provider", suggestion: t.expect.stringContaining("baseUrl") });
  });
});

describe.concurrent("claude-code", () => {
  const provider = "claude-code";

  test("a long Retry-After is shown as it is", async (t) => {
    const { agent } = await scriptedCli(t, { provider }, [{ error: "rate-limit", retryAfter: 600 }]);
    t.expect((await firstWait(agent)).until - Date.now()).toBeGreaterThan(500_000);
  });

  test("a subscription's token is passed on, and its limit is told", async (t) => {
    const env = { ANTHROPIC_API_KEY: undefined, CLAUDE_CODE_OAUTH_TOKEN: "dummy-token" };
    const { agent, requests } = await scriptedCli(t, { provider }, [{ error: "usage-limit", retryAfter: 99 }], { env });
    t.expect((await firstWait(agent)).reason).toBe("claude-code: usage limit");
    t.expect(requests[0].headers.authorization).toBe("Bearer dummy-token");
  });

  test("a reply that was cut and resumed is whole", async (t) => {
    const turns = [{ text: "Looking.", ...CLIS[provider].shell("true") }, { text: "Half is ", cut: "end" }, DONE];
    const { agent } = await scriptedCli(t, { provider }, turns);
    t.expect(await agent.run(inRepository())).toEqual({ ok: true, reply: "Half is Done." });
  });
});
