// Tests see nothing of the caller's environment but PATH, so no key, endpoint or git setting can reach them.
import { mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll } from "vitest";
import { endLeftovers } from "./leftovers.ts";

const KEPT = /^(PATH|CI|NODE_ENV|VITEST.*)$/;
const scratch = realpathSync(mkdtempSync(path.join(os.tmpdir(), "ralphinho-test-")));

for (const name of Object.keys(process.env)) if (!KEPT.test(name)) delete process.env[name];
for (const [name, folder] of Object.entries({ HOME: "home", TMPDIR: "tmp" })) {
  mkdirSync(path.join(scratch, folder));
  process.env[name] = path.join(scratch, folder);
}
process.env.LANG = "C.UTF-8";
process.env.GIT_CONFIG_NOSYSTEM = "1";

afterAll(async () => {
  await endLeftovers();
  // The next file in this process makes its own folder, and not inside this one.
  process.env.TMPDIR = path.dirname(scratch);
  rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
});
