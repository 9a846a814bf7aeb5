import { expect, test } from "vitest";
import { detectProject } from "./detect.ts";

const manifest = (fields) => JSON.stringify({ scripts: { test: "vitest" }, ...fields });

test.each([
  [{ "package.json": manifest(), "package-lock.json": "" }, "npm ci", ["npm test"]],
  [{ "package.json": manifest(), "pnpm-lock.yaml": "" }, "pnpm install --frozen-lockfile", ["pnpm test"]],
  [{ "package.json": manifest(), "yarn.lock": "" }, "yarn install --frozen-lockfile", ["yarn test"]],
  [{ "package.json": manifest(), "bun.lock": "" }, "bun install --frozen-lockfile", ["bun run test"]],
  [{ "package.json": manifest({ dependencies: { a: "1" } }) }, "npm install --no-package-lock", ["npm test"]],
  [{ "package.json": manifest({ scripts: { test: 'echo "Error: no test specified"' } }) }, undefined, []],
  [{ "package.json": "{ broken" }, undefined, []],
  [{ "Cargo.toml": "", "package.json": manifest() }, undefined, ["npm test", "cargo test"]],
  [{ "go.mod": "", Makefile: "test:\n" }, undefined, ["go build ./...", "go test ./..."]],
  [{ "uv.lock": "" }, "uv sync --frozen", ["uv run pytest"]],
  [{ "pyproject.toml": "[tool.pytest.ini_options]" }, undefined, ["python3 -m pytest"]],
  [{ Makefile: "test := 1\ncheck: all\n" }, undefined, ["make check"]],
])("detects the commands of %j", async (files, setup, checks) => {
  const found = await detectProject(async (name) => files[name]);
  expect([found.setup, Object.values(found.checks)]).toEqual([setup, checks]);
});
