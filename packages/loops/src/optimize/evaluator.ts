import path from "node:path";
import type { RecipeOf } from "@ralphinho/core";
import type { Repository } from "@ralphinho/workspace";
import * as z from "zod";

const MANIFEST = "package.json";
const manifestSchema = z.object({ scripts: z.record(z.string(), z.string()) });
const RUNNERS = new Map([
  ["make", ["Makefile", "makefile", "GNUmakefile"]],
  ["just", ["justfile", "Justfile"]],
  ...["npm", "pnpm", "yarn", "bun"].map((runner): [string, string[]] => [runner, [MANIFEST]]),
]);

const wordsOf = (command: string): string[] =>
  [...command.matchAll(/'([^']*)'|"([^"]*)"|[^\s;&|<>()='"]+/g)].map((match) => match[1] ?? match[2] ?? match[0]);

/**
 * The files that the metric command names, itself or through a package script. They are what judges an experiment.
 * One that `files` names exactly is the thing measured, as in `wc -c bundle.js`, and so is not among them.
 */
export async function evaluatorOf(
  { metric, files }: Pick<RecipeOf<"optimize">, "metric" | "files">,
  repository: Pick<Repository, "fileAt">,
  commit: string,
): Promise<string[]> {
  const scripts = scriptsIn((await repository.fileAt(commit, MANIFEST))?.toString());
  const words = new Set(wordsOf(metric));
  for (const word of words) {
    const script = words.has(MANIFEST) ? scripts.get(word) : undefined;
    for (const next of [...(RUNNERS.get(word) ?? []), ...wordsOf(script ?? "")]) words.add(next);
  }
  const measured = new Set(files.map((file) => path.posix.normalize(file)));
  const found: string[] = [];
  for (const name of new Set([...words].map((word) => path.posix.normalize(word)))) {
    if (!measured.has(name) && !/^[./]*$|^\/|\/$/.test(name) && (await repository.fileAt(commit, name)))
      found.push(name);
  }
  return found;
}

function scriptsIn(manifest: string | undefined): Map<string, string> {
  try {
    return new Map(Object.entries(manifestSchema.parse(JSON.parse(manifest ?? "")).scripts));
  } catch {
    return new Map();
  }
}
