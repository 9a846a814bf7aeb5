import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { readIfPresent } from "@ralphinho/core";
import { branchRef } from "../git/branches.ts";
import { fieldsOf } from "../git/command.ts";
import { transplant } from "../git/merge.ts";
import type { Repository } from "../repository.ts";
import { ownRecords, removeFolder } from "./folders.ts";
import { withoutRenormalising } from "./line-ends.ts";
import { followTrail, type Trail } from "./trail.ts";

const LIST_OTHERS = ["ls-files", "-z", "--others", "--directory"];
const LIST_UNTRACKED = [...LIST_OTHERS, "--exclude-standard"];
const LIST_IGNORED = [...LIST_UNTRACKED, "--ignored"];
/** What an agent's unfinished git commands leave behind. */
const LEFTOVER =
  /^(index\.lock|HEAD\.lock|rebase-(merge|apply)|sequencer|MERGE_\w+|(CHERRY_PICK|REVERT)_HEAD|BISECT_\w+)$/;

/**
 * The git side of one worktree. It keeps an index of its own, so that nothing an agent does with git
 * (staging, committing, switching, marking a file as unchanged) can hide a change or smuggle one in.
 */
export class Checkout {
  /** The ignored paths that were there before the last agent began. */
  #ignored = new Set<string>();
  /** Not known of a worktree that was found. */
  #commit: string | undefined;
  /** Whether the last snapshot was taken on another line of history, and so is not what the folder holds. */
  hasStrayed = false;
  /** Whether an agent that may only read has been at work since the last reset. */
  wasRead = false;

  private constructor(
    private readonly repository: Repository,
    readonly folder: string,
    private readonly gitDir: string,
  ) {}

  /** An empty worktree. Two calls must not overlap: git can trip over the other's half-written record. */
  static async create(repository: Repository, folder: string, commit: string): Promise<Checkout> {
    const gitDir = path.join(repository.commonDir, "worktrees", path.basename(folder));
    await Promise.all([folder, gitDir].map(removeFolder));
    await repository.git.chain([
      ["worktree", "add", "--force", "--quiet", "--detach", "--no-checkout", folder, commit],
    ]);
    const checkout = new Checkout(repository, fs.realpathSync(folder), gitDir);
    fs.writeFileSync(checkout.#excludes, `${readIfPresent(globalExcludes(repository)) ?? ""}\n`);
    return checkout;
  }

  /** A worktree that a killed run left, if it is whole. */
  static find(repository: Repository, folder: string): Checkout | undefined {
    const record = ownRecords(repository).find((each) => each.folder === folder);
    const checkout = record && new Checkout(repository, folder, record.gitDir);
    return checkout?.isWhole() && fs.existsSync(checkout.#index) ? checkout : undefined;
  }

  isWhole(): boolean {
    return [path.join(this.folder, ".git"), path.join(this.gitDir, "HEAD")].every((file) =>
      fs.statSync(file, { throwIfNoEntry: false })?.isFile(),
    );
  }

  /** Makes the folder hold exactly `commit`, plus ignored files. */
  async reset(commit: string): Promise<void> {
    const reset = ["read-tree", "--reset", "-u", "--no-recurse-submodules", commit];
    const hasOthers = (await this.#git([reset, LIST_OTHERS])) !== "";
    const ignored = hasOthers ? fieldsOf(await this.#git([["clean", "-ffdq"], LIST_IGNORED])) : [];
    this.#ignored = new Set(this.wasRead ? await this.#removeNew(ignored) : ignored);
    this.wasRead = false;
    await this.pointAt(commit);
  }

  /** The tree of what the folder holds now. New ignored files and empty folders are deleted. */
  async snapshot(): Promise<string> {
    const output = await this.#git([["add", "--all"], ["write-tree"], LIST_OTHERS]);
    const lineEnd = output.indexOf("\n");
    await this.#removeNew(fieldsOf(output.slice(lineEnd + 1)));
    const tree = output.slice(0, lineEnd);
    return this.#comeBack(await withoutRenormalising(this.repository, this.folder, this.#commit ?? tree, tree));
  }

  /** Whether an agent has checked out anything else since the last reset. */
  hasVisited(): boolean {
    return this.#trail().visits.length > 0;
  }

  /** What an agent has added that cannot land, no check may see. Returns the entries that stay. */
  async #removeNew(entries: readonly string[]): Promise<string[]> {
    const added = new Set(entries.filter((entry) => !this.#wasIgnored(entry)));
    await Promise.all([...added].map((entry) => removeFolder(path.join(this.folder, entry))));
    return entries.filter((entry) => !added.has(entry));
  }

  #trail(): Trail {
    return followTrail(readIfPresent(this.#reflog)?.toString() ?? "");
  }

  /** Undoes an agent's visits to other branches. Its work stays, without what merely differs on such a branch. */
  async #comeBack(tree: string): Promise<string> {
    const { repository } = this;
    const { detour, visits } = this.#trail();
    for (const { name, found, left } of visits.filter(({ found, left }) => found !== left).reverse()) {
      const isAsLeft = (await repository.objects.resolve(branchRef(name))) === left;
      if (isAsLeft) await repository.setRefs({ [branchRef(name)]: found });
    }
    this.hasStrayed = detour !== undefined;
    return detour ? (await transplant(repository, { base: detour.origin, head: tree }, detour.start)).tree : tree;
  }

  /** Shows git commands in the worktree a clean checkout of `commit`, whose tree the folder must hold. */
  async pointAt(commit: string): Promise<void> {
    this.#commit = commit;
    for (const name of fs.readdirSync(this.gitDir)) {
      if (LEFTOVER.test(name) || name === "index") fs.rmSync(path.join(this.gitDir, name), { recursive: true });
    }
    fs.rmSync(this.#reflog, { force: true });
    // git replaces an index and never edits it, so a link is as good as a copy.
    const shared = path.join(this.gitDir, "index");
    await fs.promises.link(this.#index, shared).catch(() => fs.promises.copyFile(this.#index, shared));
    await this.repository.setRefs({ [`worktrees/${path.basename(this.gitDir)}/HEAD`]: commit });
  }

  /** From now on these paths count as ignored. */
  ignore(paths: readonly string[]): void {
    fs.appendFileSync(this.#excludes, paths.map((each) => `/${each.replace(/[\\*?[ ]/g, "\\$&")}\n`).join(""));
  }

  async untracked(): Promise<string[]> {
    return fieldsOf(await this.#git([LIST_UNTRACKED]));
  }

  /** git lists a folder in place of its files once they are all ignored, so the same file may come under two names. */
  #wasIgnored(entry: string): boolean {
    if (this.#ignored.has(entry)) return true;
    const contains = (outer: string, inner: string): boolean => outer.endsWith("/") && inner.startsWith(outer);
    return [...this.#ignored].some((known) => contains(known, entry) || contains(entry, known));
  }

  get #index(): string {
    return path.join(this.gitDir, "ralphinho-index");
  }

  get #reflog(): string {
    return path.join(this.gitDir, "logs", "HEAD");
  }

  get #excludes(): string {
    return path.join(this.gitDir, "ralphinho-excludes");
  }

  #git(commands: string[][]): Promise<string> {
    const settings = [`excludesFile=${this.#excludes}`, "sparseCheckout=false", "splitIndex=false", "ignoreStat=false"];
    const flags = settings.flatMap((setting) => ["-c", `core.${setting}`]);
    return this.repository.git.chain(
      commands.map((args) => [...flags, ...args]),
      { cwd: this.folder, env: { GIT_DIR: this.gitDir, GIT_WORK_TREE: this.folder, GIT_INDEX_FILE: this.#index } },
    );
  }
}

function globalExcludes({ settings, git }: Repository): string {
  const home = git.env.HOME ?? os.homedir();
  const standard = path.join(git.env.XDG_CONFIG_HOME || path.join(home, ".config"), "git", "ignore");
  return settings.get("core.excludesfile")?.replace(/^~(?=\/)/, home) ?? standard;
}
