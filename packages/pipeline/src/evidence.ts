import { fenced, shellQuote } from "@ralphinho/core";
import { type Change, readPatch } from "@ralphinho/workspace";
import { bullets, joined, section } from "./brief.ts";
import { warningSigns } from "./signs.ts";
import type { Workbench } from "./workbench.ts";

const SHOWN = 100_000;
/** More is searched for warning signs than is shown, so that a long diff cannot bury one. */
const SEARCHED = 4_000_000;
const LISTED_FILES = 300;

/** What a reviewer is shown of a change. */
export async function evidenceOf(
  range: { base: string; head: string },
  changes: readonly Change[],
  commands: readonly string[],
  { repository }: Pick<Workbench, "repository">,
): Promise<string> {
  const { text } = await readPatch(repository, range, SEARCHED);
  const isCut = text.length > SHOWN;
  const files = changes.slice(0, LISTED_FILES).map(({ path }) => shellQuote(path));
  return joined([
    section(
      "The change",
      "It is applied in the current folder, where you can read any file.",
      fenced(isCut ? text.slice(0, text.lastIndexOf("\n", SHOWN)) : text, "diff"),
      isCut ? bullets("The diff is cut here. Read the rest in the changed files:", files) : "",
    ),
    section(
      "Look closely at these",
      bullets(
        "Each can make the checks pass falsely. Reject it unless the unit calls for it.",
        warningSigns(changes, text, commands),
      ),
    ),
  ]);
}
