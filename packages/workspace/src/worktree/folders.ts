// Where worktrees live, and how they are removed.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { digest, type Environment, errnoOf, messageOf, RalphinhoError, readIfPresent, slug } from "@ralphinho/core";
import type { Location } from "../git/locate.ts";

const SLOT_NAME = /^ralphinho-slot-\d+$/;
export const slotName = (slot: number): string => `ralphinho-slot-${slot}`;

/** Outside the repository, where its tools would trip over them, and outside the temp folder, which sandboxes remap. */
export function poolFolder({ commonDir }: Location, env: Environment): string {
  const given = env.XDG_STATE_HOME ?? "";
  const state = path.isAbsolute(given) ? given : path.join(env.HOME || os.homedir(), ".local", "state");
  const name = slug(path.basename(path.dirname(commonDir))).replace(/\..*/, "");
  return path.join(state, "ralphinho", "worktrees", `${name}-${digest(commonDir, 8)}`);
}

/** Makes the folder for the worktrees, and refuses a place that cannot hold them. */
export function makePoolFolder(location: Location, env: Environment): void {
  const folder = poolFolder(location, env);
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    if (errnoOf(error) === "ENOSPC") throw error;
    const suggestion = "Set XDG_STATE_HOME to a folder that you can write to.";
    throw new RalphinhoError("repository", `Worktrees cannot be made in ${folder}: ${messageOf(error)}`, suggestion);
  }
}

/** git's own records of our worktrees, whole or half made, each with the folder that it points to. */
export function ownRecords({ commonDir }: Location): { gitDir: string; folder: string | undefined }[] {
  const records = path.join(commonDir, "worktrees");
  const names = fs.existsSync(records) ? fs.readdirSync(records) : [];
  return names
    .filter((name) => SLOT_NAME.test(name))
    .map((name) => {
      const link = readIfPresent(path.join(records, name, "gitdir"))
        ?.toString()
        .trim();
      return { gitDir: path.join(records, name), folder: link ? path.resolve(records, name, link, "..") : undefined };
    });
}

/** Removes every worktree of ours. `git worktree prune` is no help: it would drop the user's unmounted ones too. */
export async function removeWorktrees(location: Location, env: Environment): Promise<void> {
  const records = ownRecords(location).map(({ gitDir }) => gitDir);
  await Promise.all([...records, poolFolder(location, env)].map(removeFolder));
  await fs.promises.rmdir(path.join(location.commonDir, "worktrees")).catch(() => {});
}

export async function removeFolder(folder: string): Promise<void> {
  const remove = (): Promise<void> => fs.promises.rm(folder, { recursive: true, force: true, maxRetries: 2 });
  await remove().catch((error: unknown) => {
    if (errnoOf(error) === "ENOTDIR") return;
    if (errnoOf(error) !== "EACCES") throw error;
    // Go's module cache, for one, is made of read-only folders.
    makeWritable(folder);
    return remove();
  });
}

function makeWritable(folder: string): void {
  fs.chmodSync(folder, 0o700);
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) makeWritable(path.join(folder, entry.name));
  }
}
