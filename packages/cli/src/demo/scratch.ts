import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { type Environment, errnoOf, messageOf, RalphinhoError } from "@ralphinho/core";
import { exec } from "@ralphinho/workspace";

/** Beside `dist`, where this code runs from. */
export const example = (name: string): string => fileURLToPath(new URL(`../examples/${name}`, import.meta.url));

export interface Scratch {
  folder: string;
  home: string;
  env: Environment;
}

const FIRST_COMMIT = `git init -q -b main && git add -A &&
git -c user.name=ralphinho -c user.email=ralphinho@localhost commit -q -m "Add up a ledger"`;

/** Copies an example into a new repository. Of the user's environment only PATH is kept: no key, no git setting. */
export async function makeScratch(name: string, { PATH }: Environment): Promise<Scratch> {
  const parent = makeTempFolder();
  const [folder, home] = [path.join(parent, name), path.join(parent, "home")];
  fs.cpSync(example(name), folder, { recursive: true });
  fs.mkdirSync(home);
  // A version manager's `node` may not work without the real home.
  const programs = [path.dirname(process.execPath), PATH].filter(Boolean).join(path.delimiter);
  const scratch = { folder, home, env: { PATH: programs, HOME: home, TMPDIR: home, GIT_CONFIG_NOSYSTEM: "1" } };
  const { exitCode, output } = await runIn(scratch, FIRST_COMMIT);
  if (exitCode === 0) return scratch;
  fs.rmSync(parent, { recursive: true });
  throw new RalphinhoError("repository", `The demo needs git: ${output}`, "Install git 2.38 or later.");
}

export async function runIn({ folder, env }: Scratch, command: string): Promise<{ exitCode: number; output: string }> {
  let output = "";
  const keep = (text: string): void => {
    output += text;
  };
  const { signal } = new AbortController();
  const exitCode = await exec({ command, cwd: folder, env, signal, onStdout: keep, onStderr: keep });
  return { exitCode, output: output.trimEnd() };
}

function makeTempFolder(): string {
  try {
    return fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "ralphinho-demo-")));
  } catch (error) {
    const message = `The demo cannot make a folder in ${os.tmpdir()}: ${errnoOf(error) ?? messageOf(error)}.`;
    throw new RalphinhoError("usage", message, "Set TMPDIR to a folder that you can write to.");
  }
}
