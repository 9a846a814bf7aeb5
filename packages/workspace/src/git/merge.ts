import type { Repository } from "../repository.ts";
import { mergeDisjoint } from "./trees.ts";

export interface Merge {
  /** Where there are conflicts, its files hold conflict markers. */
  tree: string;
  conflicts: string[];
}

/** Puts the change from `base` to `head` on top of the commit `onto`, with no checkout. */
export async function transplant(
  repository: Repository,
  change: { base: string; head: string },
  onto: string,
): Promise<Merge> {
  const { objects, git } = repository;
  const base = await objects.treeOf(change.base);
  const ours = await objects.treeOf(onto);
  const theirs = await objects.treeOf(change.head);
  if (base === ours) return { tree: theirs, conflicts: [] };
  const disjoint = await mergeDisjoint(objects, { base, ours, theirs });
  if (disjoint) return { tree: await objects.writeTree(disjoint), conflicts: [] };

  // merge-tree has no --merge-base before git 2.40, so both sides are given the base as their one parent.
  const root = await repository.commit({ tree: base, parents: [], message: "base" });
  const side = (tree: string): Promise<string> => repository.commit({ tree, parents: [root], message: "side" });
  const flags = ["--write-tree", "-z", "--name-only", "--no-messages"];
  const { stdout } = await git.run(["merge-tree", ...flags, await side(ours), await side(theirs)], { allow: [1] });
  const [tree = "", ...conflicts] = stdout.split("\0");
  return { tree, conflicts: [...new Set(conflicts.filter(Boolean))] };
}
