import fs from "node:fs";
import path from "node:path";
import { fieldsOf } from "../git/command.ts";
import type { Repository } from "../repository.ts";

/** Fills a worktree's submodules and undoes edits in them, from the user's own copies where there are any. */
export async function resetSubmodules({ git, root }: Pick<Repository, "git" | "root">, folder: string): Promise<void> {
  if (!fs.existsSync(path.join(folder, ".gitmodules"))) return;
  const listing = ["config", "-z", "--file", ".gitmodules", "--get-regexp", "^submodule\\..*\\.path$"];
  const modules = fieldsOf(await git.text(listing, { cwd: folder, allow: [1, 128] })).flatMap((field) => {
    const [key = "", place = ""] = field.split("\n");
    const local = path.join(root, place);
    const isCheckedOut = local.startsWith(root + path.sep) && fs.existsSync(path.join(local, ".git"));
    return isCheckedOut && fs.existsSync(path.join(folder, place))
      ? [{ name: key.slice(0, -".path".length), place, local }]
      : [];
  });
  // One that the user never checked out stays empty here too, and nothing is fetched on an agent's say.
  for (const { name, place, local } of modules) {
    const settings = [`${name}.url=${local}`, `${name}.active=true`, "protocol.file.allow=always"];
    const update = ["submodule", "--quiet", "update", "--checkout", "--force", "--", place];
    const clean = ["-C", place, "clean", "-ffdq"];
    await git.chain([[...settings.flatMap((setting) => ["-c", setting]), ...update], clean], { cwd: folder });
    await resetSubmodules({ git, root: local }, path.join(folder, place));
  }
}

/** The submodules of a worktree whose files were edited. */
export async function editedSubmodules({ git }: Repository, folder: string): Promise<string[]> {
  if (!fs.existsSync(path.join(folder, ".gitmodules"))) return [];
  const status = await git.text(["status", "-z", "--porcelain=v2", "--ignore-submodules=none"], { cwd: folder });
  return fieldsOf(status).flatMap((field) => /^1 .. S.(?:M.|.U)(?: \S+){5} (.*)$/s.exec(field)?.[1] ?? []);
}
