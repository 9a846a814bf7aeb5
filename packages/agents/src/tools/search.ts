// Both tools ask git, which knows what is ignored, follows no symlink, and can be stopped in a slow pattern.
import fs from "node:fs";
import path from "node:path";
import { type Environment, Excerpt } from "@ralphinho/core";
import * as z from "zod";
import type { Call } from "../deadline.ts";
import { resolveInside } from "./paths.ts";
import { defineTool, LONGEST_RESULT, type Tool, ToolError } from "./tool.ts";

const LONGEST_LINE = 300;
const scopeSchema = z.object({
  path: z.string().default(".").describe("A folder or file, relative to the working directory."),
  glob: z.string().optional().describe("Only files that match, such as *.ts or **/test/*.py. No braces."),
});

export function searchTools(env: Environment): Tool[] {
  return [
    defineTool(
      "search",
      "Finds the lines that match a pattern, as file:line:text. Skips binary files and what git ignores.",
      scopeSchema.extend({
        pattern: z.string().min(1).describe("A POSIX extended regular expression: write [0-9], not \\d."),
        ignore_case: z.boolean().default(false),
      }),
      async ({ pattern, ignore_case, ...scope }, call) => {
        const options = ["--untracked", "--no-color", "--no-recurse-submodules", ignore_case ? "-nIEi" : "-nIE"];
        return (await git(["grep", ...options, "-e", pattern], scope, call, env)) || "No line matches.";
      },
    ),
    defineTool(
      "list",
      "Lists the files under a folder, at any depth. Skips what git ignores.",
      scopeSchema,
      async (scope, call) => (await git(["ls-files", "-co", "--exclude-standard"], scope, call, env)) || "No files.",
    ),
  ];
}

async function git(args: string[], scope: z.infer<typeof scopeSchema>, call: Call, env: Environment): Promise<string> {
  let output = "";
  const errors = new Excerpt(1000);
  const exitCode = await call.exec({
    command: ["git", "-c", "core.quotePath=false", ...args, "--", pathspec(call.cwd, scope)],
    cwd: call.cwd,
    env: { ...env, ...call.variables },
    signal: call.signal,
    onStdout(text) {
      if (output.length <= LONGEST_RESULT) output = withShortLines(output + text);
    },
    onStderr: (text) => errors.write(text),
  });
  // grep exits with 1 when nothing matches.
  if (exitCode > 1) throw new ToolError(errors.toString());
  if (output.length <= LONGEST_RESULT) return output;
  return `${output.slice(0, output.lastIndexOf("\n", LONGEST_RESULT - 100))}\n[There is more. Narrow the request.]`;
}

function pathspec(worktree: string, { path: given, glob }: z.infer<typeof scopeSchema>): string {
  const inside = path.relative(fs.realpathSync.native(worktree), resolveInside(worktree, given)) || ".";
  if (!glob) return `:(literal)${inside}`;
  if (glob.split("/").includes("..")) throw new ToolError("A glob cannot hold `..`.");
  return `:(glob)${path.join(inside.replace(/[*?[\\]/g, "\\$&"), glob.includes("/") ? glob : `**/${glob}`)}`;
}

function withShortLines(text: string): string {
  const cut = (line: string): string => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line);
  return text.split("\n").map(cut).join("\n");
}
