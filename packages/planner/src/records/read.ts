import { type DataNode, type DataObject, type Mark, type Syntax, TextFault } from "@ralphinho/core";
import type { Draft, DraftList, Edit } from "../list/draft.ts";

const get = (node: DataNode, key: string): DataNode | undefined =>
  node.kind === "object" ? node.entries.find((entry) => entry.key === key)?.value : undefined;
const textsOf = (node: DataNode | undefined): string[] =>
  node?.kind === "array" ? node.items.flatMap(textsOf) : node?.kind === "scalar" && node.text ? [node.text] : [];

export function readRecords(root: DataNode, syntax: Syntax): DraftList {
  const list = get(root, "userStories");
  if (list?.kind !== "array") throw new TextFault("no list of items was found", "Put the items under userStories.");
  const drafts = list.items.filter((item) => item.kind === "object").map(draftOf);
  return { form: `a ${syntax.toUpperCase()} task list`, drafts, warnings: [] };
}

function draftOf(item: DataObject): Draft {
  const texts = (key: string): string[] => textsOf(get(item, key));
  const [skipped] = texts("skipped");
  const set = (key: string, value: unknown): Edit => {
    const old = get(item, key);
    if (old) return { start: old.start, end: old.end, text: JSON.stringify(value) };
    const end = item.entries.at(-1)?.value.end ?? item.start;
    return { start: end, end, text: `, "${key}": ${JSON.stringify(value)}` };
  };
  const edits = (mark: Mark): Edit[] =>
    mark.state === "skipped" ? [set("skipped", mark.reason)] : [set("passes", mark.state === "done")];
  return {
    id: texts("id")[0],
    name: texts("title")[0] ?? "",
    description: texts("description")[0] ?? "",
    acceptance: texts("acceptanceCriteria"),
    rfcSections: [],
    files: texts("files"),
    needs: texts("dependsOn"),
    done: texts("passes")[0] === "true" || skipped !== undefined,
    skipped,
    finishedSteps: [],
    start: item.start,
    edits,
  };
}
