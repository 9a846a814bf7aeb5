import path from "node:path";
import { Excerpt, excerpt, MODEL_KEYS, RalphinhoError } from "@ralphinho/core";
import { exec } from "@ralphinho/workspace";
import { findProgram } from "../programs.ts";
import { exited } from "../result.ts";
import type { Runner, Setup } from "./provider.ts";

/** A reply is at the end of the output, and even a large plan fits in this many characters. */
const LONGEST_REPLY = 2_000_000;
const CRASH_EXCERPT = 2000;

/** Any program: the prompt on stdin, the reply on stdout. */
export async function connect(setup: Setup): Promise<Runner> {
  const { command = "", apiKeyEnv } = setup.config;
  await requireProgram(command, setup);
  // The program is a model's client, so it needs a model's key. It has no business with the forge.
  const env = setup.secrets.scrub(setup.env, apiKeyEnv ? [...MODEL_KEYS, apiKeyEnv] : MODEL_KEYS);

  return async (call) => {
    let stdout = "";
    const stderr = new Excerpt(CRASH_EXCERPT);
    const exitCode = await call.exec({
      command,
      cwd: call.cwd,
      env: { ...env, ...call.variables },
      input: call.prompt,
      signal: call.signal,
      onStdout(text) {
        stdout += text;
        if (stdout.length > 2 * LONGEST_REPLY) stdout = stdout.slice(-LONGEST_REPLY);
        call.onEvent({ type: "output", text });
      },
      onStderr(text) {
        stderr.write(text);
        call.onEvent({ type: "output", text });
      },
    });
    if (exitCode !== 0) return exited(exitCode, stderr.toString() || excerpt(stdout, CRASH_EXCERPT));
    return { ok: true, reply: stdout.slice(-LONGEST_REPLY) };
  };
}

/** Only a plain first word can be judged here: a relative path depends on the worktree, and the rest on the shell. */
async function requireProgram(command: string, { name, env }: Setup): Promise<void> {
  const program = /^\s*([\w./+-]+)(?:\s+(?![\s(])|$)/.exec(command)?.[1];
  if (program === undefined || (program.includes("/") && !path.isAbsolute(program))) return;
  if (findProgram(program, env)) return;
  if (!path.isAbsolute(program) && (await shellKnows(program))) return;
  throw new RalphinhoError(
    "no-agent",
    `The agent "${name}" runs ${program}, which was not found or is not executable.`,
    `Install it, or correct agents.${name}.command in the config.`,
  );
}

async function shellKnows(word: string): Promise<boolean> {
  const exitCode = await exec({
    command: `command -v ${word}`,
    cwd: "/",
    env: { PATH: "/nonexistent" },
    signal: new AbortController().signal,
    onStdout() {},
    onStderr() {},
  });
  return exitCode === 0;
}
