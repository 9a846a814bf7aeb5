import fs from "node:fs";
import path from "node:path";
import type { Environment } from "@ralphinho/core";

/** Where a program is, given its absolute path or a name to look up on `env.PATH`. */
export function findProgram(name: string, env: Environment): string | undefined {
  const folders = (env.PATH ?? "").split(path.delimiter).filter(Boolean);
  return (path.isAbsolute(name) ? [name] : folders.map((folder) => path.resolve(folder, name))).find(isProgram);
}

function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
