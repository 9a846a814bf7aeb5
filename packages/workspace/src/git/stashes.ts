// All of a repository's worktrees share one stash, so an agent's use of it has to be undone.
import type { Repository } from "../repository.ts";
import { branchRef, currentBranch } from "./branches.ts";
import { fieldsOf } from "./command.ts";
import { listStashes, type Stash } from "./porcelain.ts";

/** Worktrees are detached, and git says so in an entry's subject. */
const madeDetached = ({ subject }: Stash): boolean => /^(WIP on|On) \(no branch\)/.test(subject);

/** The user's entries among `before` that are no longer in the stash. */
export async function goneStashes(repository: Repository, before: readonly Stash[]): Promise<Stash[]> {
  if (before.length === 0) return [];
  const left = new Set((await listStashes(repository)).map(({ commit }) => commit));
  return before.filter((each) => !left.has(each.commit) && !madeDetached(each));
}

/**
 * `git stash` in a clean worktree saves nothing, so the `git stash pop` after it takes the user's entry.
 * Puts back each of `before` that has gone and whose files are all among `changed`. True if there was one.
 */
export async function reclaimStashes(
  repository: Repository,
  before: readonly Stash[],
  changed: readonly string[],
): Promise<boolean> {
  const { git } = repository;
  let hasReclaimed = false;
  for (const { commit, subject } of (await goneStashes(repository, before)).reverse()) {
    const files = fieldsOf(await git.text(["stash", "show", "-z", "--name-only", "--no-renames", "-u", commit]));
    if (!files.every((file) => changed.includes(file))) continue;
    await git.run(["stash", "store", "--message", subject, commit]);
    hasReclaimed = true;
  }
  return hasReclaimed;
}

/** Moves what agents have stashed since `before` to branches under `prefix`: it would be the next that the user pops. */
export async function moveAgentsStashes(
  repository: Repository,
  before: readonly Stash[],
  prefix: string,
): Promise<void> {
  const isNew = ({ commit }: Stash): boolean => !before.some((old) => old.commit === commit);
  const agents = [...(await listStashes(repository)).entries()].filter(([, each]) => isNew(each) && madeDetached(each));
  // If the user's checkout is detached too, there is no telling whose an entry is.
  if (agents.length === 0 || (await currentBranch(repository)) === undefined) return;
  for (const [position, { commit }] of agents.reverse()) {
    await repository.setRefs({ [branchRef(`${prefix}/stash.${commit.slice(0, 8)}`)]: commit });
    await repository.git.run(["stash", "drop", "--quiet", `stash@{${position}}`]);
  }
}
