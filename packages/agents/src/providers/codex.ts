import fs from "node:fs";
import path from "node:path";
import { type Environment, oneLine, RalphinhoError } from "@ralphinho/core";
import type { Call } from "../deadline.ts";
import { probe } from "../programs.ts";
import { strictSchema, withSchemaInWords } from "../reply/strict-schema.ts";
import { withTempFolder } from "../temp.ts";
import { CliSession, requireCli } from "./cli.ts";
import { codexReader } from "./codex-events.ts";
import { codexTally, RUST_LOG } from "./codex-usage.ts";
import { type Connect, keyOf, pick, type Setup } from "./provider.ts";

/** The user's own Codex config may name a provider that reads any of these. */
const KEYS = ["CODEX_API_KEY", "OPENAI_API_KEY", "AZURE_OPENAI_API_KEY", "OPENROUTER_API_KEY"];

export const connect: Connect = async (setup) => {
  const program = requireCli("codex", setup);
  const env = environmentOf(setup);
  if (setup.sandboxMode !== "off") await requireOwnSandbox(program, setup);
  return (call, jsonSchema) =>
    withTempFolder(env, (temp) => {
      const schema = strictSchema(jsonSchema);
      const schemaFile = path.join(temp, "reply.schema.json");
      if (schema) fs.writeFileSync(schemaFile, JSON.stringify(schema));
      const prompt = schema ? call.prompt : withSchemaInWords(call.prompt, jsonSchema);
      const session = new CliSession({ ...call, prompt }, setup.backoff);
      const options = [...argumentsOf(setup, call, env), ...(schema ? ["--output-schema", schemaFile] : [])];
      return session.run(() => {
        const tally = codexTally(setup, call.onEvent);
        return {
          command: [program, ...options, "-"],
          env: { ...env, TMPDIR: temp, RUST_LOG },
          read: codexReader(session, tally),
          takeTrace: tally.takeTrace,
        };
      });
    });
};

/** Where its sandbox cannot start, as in many containers, every command fails and Codex still reports success. */
async function requireOwnSandbox(program: string, { env }: Setup): Promise<void> {
  const { exitCode, output } = await withTempFolder(env, (temp) =>
    probe([program, "sandbox", "--", "true"], { ...env, TMPDIR: temp }),
  );
  // Another failure may only be a version whose command is spelled otherwise.
  const why = output.split("\n").find((line) => /^(bwrap|sandbox-exec):/.test(line));
  if (exitCode === 0 || why === undefined) return;
  throw new RalphinhoError(
    "no-agent",
    `Codex's sandbox cannot work here: ${oneLine(why, 300)}`,
    "On Linux, allow unprivileged user namespaces. If this machine is contained already, set sandbox: off.",
  );
}

function environmentOf(setup: Setup): Environment {
  const { env, keys, config } = setup;
  // Codex does not read OPENAI_API_KEY. It is passed on only where it would not displace a subscription.
  const loggedIn = fs.existsSync(path.join(env.CODEX_HOME ?? path.join(env.HOME ?? "/", ".codex"), "auth.json"));
  const fallback = config.baseUrl ? keys.OPENAI_API_KEY || "none" : loggedIn ? undefined : keys.OPENAI_API_KEY;
  return { ...env, ...pick(keys, KEYS), CODEX_API_KEY: keyOf(setup, "CODEX_API_KEY") ?? fallback };
}

function argumentsOf({ model, config, sandboxMode }: Setup, { access }: Call, env: Environment): string[] {
  const contained = access === "read" ? "read-only" : "workspace-write";
  const provider = { name: "ralphinho", base_url: config.baseUrl, env_key: "CODEX_API_KEY", wire_api: "responses" };
  const settings = {
    approval_policy: "never",
    check_for_update_on_startup: false,
    // Keys are blanked, as a list of names to exclude would replace the user's own.
    ...under("shell_environment_policy.set", {
      ...Object.fromEntries(KEYS.filter((key) => env[key]).map((key) => [key, ""])),
      RUST_LOG: env.RUST_LOG ?? "error",
    }),
    // It has a temp folder of its own, and repositories may lie under /tmp.
    "sandbox_workspace_write.exclude_slash_tmp": true,
    ...(config.baseUrl && { model_provider: provider.name, ...under("model_providers.ralphinho", provider) }),
  };
  return [
    ...["exec", "--json", "--ephemeral", "-m", model, "-s", sandboxMode === "off" ? "danger-full-access" : contained],
    // These JSON values are TOML too.
    ...Object.entries(settings).flatMap(([key, value]) => ["-c", `${key}=${JSON.stringify(value)}`]),
  ];
}

function under(table: string, values: Environment): Environment {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [`${table}.${key}`, value]));
}
