import path from "node:path";
import { oneLine, RalphinhoError } from "@ralphinho/core";
import PQueue from "p-queue";
import { fieldsOf } from "../git/command.ts";
import type { Repository } from "../repository.ts";
import { Checkout } from "./checkout.ts";
import { poolFolder, slotName } from "./folders.ts";
import { Worktree } from "./worktree.ts";

/** The untracked files and folders of the user's checkout that the config's `copy` names. A folder ends in a slash. */
export async function resolveCopies({ git }: Repository, patterns: readonly string[]): Promise<string[]> {
  if (patterns.length === 0) return [];
  const pathspecs = patterns.map((pattern) => `:(glob)${pattern}`);
  const list = ["ls-files", "-z", "--others", "--directory", "--", ...pathspecs];
  const { exitCode, stdout, stderr } = await git.run(list, { allow: [128] });
  if (exitCode === 0) return fieldsOf(stdout);
  const message = `What \`copy\` names cannot be listed: ${oneLine(stderr.replace(/^fatal: (:\(glob\).*?: )?/, ""), 300)}`;
  throw new RalphinhoError("config", message, "Name paths inside the repository, and let `setup` fetch any others.");
}

/** Lends worktrees, and makes one only when all are in use. Each has a slot number, from 1, for its whole life. */
export class WorktreePool {
  readonly #idle: Worktree[] = [];
  readonly #slots: Set<number>;
  readonly #creations: PQueue;

  constructor(
    private readonly repository: Repository,
    readonly copies: readonly string[],
    /** Another pool in the same repository, whose slots this one must not take. */
    beside?: WorktreePool,
  ) {
    this.#slots = beside ? beside.#slots : new Set();
    this.#creations = beside ? beside.#creations : new PQueue({ concurrency: 1 });
  }

  async lend<Result>(use: (worktree: Worktree) => Promise<Result>): Promise<Result> {
    const worktree = this.#idle.pop() ?? this.#add();
    try {
      return await use(worktree);
    } finally {
      this.#idle.push(worktree);
    }
  }

  /** A worktree that has never been lent and never will be, so that no agent can have left ignored files in it. */
  reserve(): Worktree {
    return this.#add();
  }

  /** A slot number with no worktree, for a second reader in one that is lent already. */
  async lendSlot<Result>(use: (slot: number) => Promise<Result>): Promise<Result> {
    const slot = this.#takeSlot();
    try {
      return await use(slot);
    } finally {
      this.#slots.delete(slot);
    }
  }

  #takeSlot(): number {
    let slot = 1;
    while (this.#slots.has(slot)) slot++;
    this.#slots.add(slot);
    return slot;
  }

  #add(): Worktree {
    const { repository, copies } = this;
    const slot = this.#takeSlot();
    const folder = path.join(poolFolder(repository, repository.git.env), slotName(slot));
    const create = (commit: string): Promise<Checkout> =>
      this.#creations.add(() => Checkout.create(repository, folder, commit));
    return new Worktree(slot, { repository, copies, create });
  }
}
