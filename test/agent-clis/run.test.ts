import { test } from "vitest";
import { expectRfcToLand } from "../support/scripted-run.ts";
import { CLIS, quietEnvironment } from "./clis.ts";

test.concurrent("with no agent in the config, the built CLI lands an RFC through claude", async (t) => {
  const setUp = (url) => ({ env: { ...quietEnvironment(), ANTHROPIC_BASE_URL: url } });
  const run = await expectRfcToLand(t, CLIS["claude-code"], setUp);
  t.expect(run.stderr).toContain("as claude is on the PATH");
});

test.concurrent("the built CLI lands an RFC through codex", async (t) => {
  const setUp = (url) => ({ agents: { codex: { provider: "codex", baseUrl: `${url}/v1` } }, env: quietEnvironment() });
  await expectRfcToLand(t, CLIS.codex, setUp);
});
