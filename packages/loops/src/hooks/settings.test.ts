import fc from "fast-check";
import { expect, test } from "vitest";
import { tally } from "./protocol.ts";
import { withHooks, withoutHooks } from "./settings.ts";

const command = (name) => `ralphinho hook ${name} --cwd "$CLAUDE_PROJECT_DIR"`;
const OURS = { stop: command("stop"), guard: command("guard"), seconds: 60 };

test("any settings keep their layout, take the hooks once, and come back byte for byte", () => {
  const groups = fc.array(
    fc.record({
      hooks: fc.array(fc.record({ command: fc.constantFrom("lint", "ralphinho hook stop") }), { minLength: 1 }),
    }),
    { minLength: 1, maxLength: 2 },
  );
  const hooks = fc.dictionary(fc.constantFrom("Stop", "PreToolUse", "SessionStart"), groups, { minKeys: 1 });
  const settings = fc.record({ model: fc.string(), hooks, env: fc.constant({ A: "1" }) }, { requiredKeys: ["model"] });
  const layout = fc.record({ indent: fc.constantFrom("  ", "    ", "\t"), eol: fc.constantFrom("\n", "\r\n") });
  fc.assert(
    fc.property(settings, layout, (given, { indent, eol }) => {
      const print = (value) => `${JSON.stringify(value, null, indent)}\n`.replaceAll("\n", eol);
      const installed = withHooks(print(given), OURS);
      expect(installed).toBe(print(JSON.parse(installed)));
      expect(JSON.parse(installed).hooks.Stop.slice(0, -1)).toEqual(given.hooks?.Stop ?? []);
      expect(JSON.parse(installed).hooks.PreToolUse.at(-1).hooks[0].command).toBe(OURS.guard);
      expect(withHooks(installed, OURS)).toBe(installed);
      expect(withoutHooks(installed)).toBe(print(given));
    }),
    { seed: 8 },
  );
});

test.for(["", "{}", '{"hooks": {}}', '{"hooks": {"Stop": []}}'])(
  "%j takes the hooks, and is nothing without them",
  (text) => {
    const installed = withHooks(text, OURS);
    expect(Object.keys(JSON.parse(installed).hooks).sort()).toEqual(["PreToolUse", "Stop"]);
    expect(withoutHooks(installed)).toBe("");
  },
);

test.for([
  '{"model":"opus"}',
  '{"hooks":{"Stop":[{"hooks":[{"command":"lint"}]}],"PreToolUse":[{"hooks":[{"command":"log"}]}]}}',
  '{ "hooks": { "Stop": [ { "hooks": [] } ] } }',
])("%s, on one line, comes back as it was", (text) => {
  expect(withoutHooks(withHooks(text, OURS))).toBe(text);
});

test("a hook that the user has added to our group stays", () => {
  const settings = JSON.parse(withHooks("", OURS));
  settings.hooks.Stop[0].hooks.push({ command: "say done" });
  expect(JSON.parse(withoutHooks(JSON.stringify(settings)))).toEqual({
    hooks: { Stop: [{ hooks: [{ command: "say done" }] }] },
  });
});

test.for(["{", "[]", '{"hooks": {"Stop": "lint"}}', '{"model": "opus",}'])("%s is refused", (text) => {
  expect(() => withHooks(text, OURS)).toThrow("not settings that Claude Code can read");
});

test("once the hook has given up, only a new turn of the user's starts its count anew", () => {
  let count = 0;
  const isHeld = [false, true, true, true, false].map((active) => {
    count = tally(count, 2, { stop_hook_active: active });
    return count <= 2;
  });
  expect(isHeld).toEqual([true, true, false, false, true]);
});
