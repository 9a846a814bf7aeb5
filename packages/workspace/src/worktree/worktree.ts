import fs from "node:fs";
import path from "node:path";
import type { CheckFailure } from "@ralphinho/core";
import { GitError } from "../git/command.ts";
import { listStashes, type Stash } from "../git/porcelain.ts";
import { goneStashes, reclaimStashes } from "../git/stashes.ts";
import type { Repository } from "../repository.ts";
import type { Checkout } from "./checkout.ts";
import { resetSubmodules } from "./submodules.ts";

const LOCKFILE =
  /(^|\/)(package(-lock)?\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|bun\.lockb|go\.sum|requirements[^/]*\.txt|[^/]+\.lock)$/;

export interface WorktreeSource {
  repository: Repository;
  /** Untracked paths of the user's checkout that each worktree needs. */
  copies: readonly string[];
  create(commit: string): Promise<Checkout>;
}

/** One reusable worktree. It knows what it holds, and resets only when something may have changed that. */
export class Worktree {
  #checkout: Checkout | undefined;
  /** The commit that the folder is known to hold exactly. */
  #holds: string | undefined;
  /** The commit at which setup last passed. */
  #setUpAt: string | undefined;
  #entries = 0;

  constructor(
    readonly slot: number,
    private readonly source: WorktreeSource,
  ) {}

  /** Nothing of earlier work is left but ignored files. A worktree that was damaged or deleted is made anew. */
  async checkOut(commit: string): Promise<void> {
    if (this.#holds === commit && this.#checkout?.isWhole()) return;
    this.#holds = undefined;
    try {
      if (!this.#checkout?.isWhole()) await this.#create(commit);
      await this.#reset(commit);
    } catch (error) {
      if (!(error instanceof GitError)) throw error;
      await this.#create(commit);
      await this.#reset(commit);
    }
    this.#holds = commit;
  }

  /** The folder, for a process to work in. From here on its content is unknown. */
  enter(): string {
    this.#holds = undefined;
    this.#entries++;
    return this.#current.folder;
  }

  /** Undoes what agents that may only read `commit` change all the same, if `read` lets any enter. */
  async reading<Result>(commit: string, read: () => Promise<Result>): Promise<Result> {
    const stashes = await listStashes(this.source.repository);
    const entries = this.#entries;
    try {
      return await read();
    } finally {
      if (this.#entries > entries)
        await this.#undoReading(commit, stashes).catch((error: unknown) => {
          // A worktree that git cannot read is made anew for its next use.
          if (!(error instanceof GitError)) throw error;
        });
    }
  }

  /** Files can wait for the next reset. The user's branches and stash cannot. */
  async #undoReading(commit: string, stashes: readonly Stash[]): Promise<void> {
    const { repository } = this.source;
    const checkout = this.#current;
    checkout.wasRead = true;
    if (!checkout.hasVisited() && (await goneStashes(repository, stashes)).length === 0) return;
    const changed = (await repository.changes(commit, await checkout.snapshot())).map((change) => change.path);
    await reclaimStashes(repository, stashes, changed);
    await this.checkOut(commit);
  }

  /** Runs `setup` unless it has passed here with the same lockfiles. What it leaves untracked counts as ignored. */
  async setUp(commit: string, setup: () => Promise<CheckFailure | undefined>): Promise<CheckFailure | undefined> {
    await this.checkOut(commit);
    const changes = this.#setUpAt && (await this.source.repository.changes(this.#setUpAt, commit));
    if (changes && !changes.some((change) => LOCKFILE.test(change.path))) {
      this.#setUpAt = commit;
      return undefined;
    }
    this.#setUpAt = undefined;
    const failure = await setup();
    // A lockfile that setup made up is not ignored, or no unit could ever add one.
    this.#current.ignore((await this.#current.untracked()).filter((each) => !LOCKFILE.test(each)));
    await this.checkOut(commit);
    if (!failure) this.#setUpAt = commit;
    return failure;
  }

  snapshot(): Promise<string> {
    return this.#current.snapshot();
  }

  /** Takes note that `commit` was made from the last snapshot, unaltered. */
  async adopt(commit: string): Promise<void> {
    if (this.source.copies.length > 0 || this.#current.hasStrayed || !this.#current.isWhole()) return;
    await this.#current.pointAt(commit);
    this.#holds = commit;
  }

  get folder(): string {
    return this.#current.folder;
  }

  get #current(): Checkout {
    if (!this.#checkout) throw new Error("nothing is checked out in this worktree yet");
    return this.#checkout;
  }

  async #create(commit: string): Promise<void> {
    this.#setUpAt = undefined;
    this.#checkout = await this.source.create(commit);
    this.#checkout.ignore(this.source.copies);
    this.#copy(this.source.copies.filter((each) => each.endsWith("/")));
  }

  async #reset(commit: string): Promise<void> {
    // Files are copied afresh each time, since an agent may have edited them. Folders can be too large for that.
    this.#copy(this.source.copies.filter((each) => !each.endsWith("/")));
    await this.#current.reset(commit);
    await resetSubmodules(this.source.repository, this.folder);
  }

  #copy(paths: readonly string[]): void {
    for (const each of paths) {
      const [from, to] = [path.join(this.source.repository.root, each), path.join(this.folder, each)];
      if (!fs.existsSync(from)) continue;
      // An agent may have left a symlink there, which must not be written through.
      fs.rmSync(to, { recursive: true, force: true });
      fs.cpSync(fs.realpathSync(from), to, { recursive: true, verbatimSymlinks: true });
    }
  }
}
