import fs from "node:fs";
import path from "node:path";
import { ToolError } from "./tool.ts";

/** The real place of a path that a model gave, which need not exist yet. Refused unless it is in the worktree. */
export function resolveInside(worktree: string, given: string): string {
  const root = fs.realpathSync.native(worktree);
  const real = realPath(path.resolve(root, given));
  const steps = path.relative(root, real).split(path.sep);
  if (steps[0] === "..") throw new ToolError(`${given} is outside the working directory.`);
  // Whoever can write there chooses what git runs.
  if (steps.some((step) => step.toLowerCase() === ".git")) throw new ToolError(`${given} belongs to git.`);
  return real;
}

/** Follows every symlink in the part of the path that exists. One that dangles is an error, as it could lead anywhere. */
function realPath(file: string): string {
  if (fs.lstatSync(file, { throwIfNoEntry: false })) return fs.realpathSync.native(file);
  return path.join(realPath(path.dirname(file)), path.basename(file));
}
