import { digest, plural, TextFault } from "@ralphinho/core";
import { graphProblems } from "../graph.ts";
import type { List } from "../spec.ts";
import type { DraftList } from "./draft.ts";
import { identify } from "./ids.ts";

export function assemble({ form, drafts, ...rest }: DraftList, path: string): List {
  const items = [...identify(drafts)].map(([id, { start: _, needs, edits: __, ...draft }]) => ({
    ...draft,
    id,
    deps: needs,
  }));
  const [problem] = graphProblems(items);
  if (problem) throw new TextFault(problem, "Correct the items' dependencies.");
  const hash = digest(JSON.stringify(items.map(({ done: _, skipped: __, ...asked }) => asked)));
  const reading = `${form} of ${plural(items.length, "item")}`;
  return { ...rest, kind: "list", path, hash, reading, defaultOrder: "declared", items };
}
