import fs from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import type { Environment } from "@ralphinho/core";

/** Lends `use` a private temp folder. Its name is short, as a socket's path may hold only about 100 bytes. */
export async function withTempFolder<T>(env: Environment, use: (folder: string) => Promise<T>): Promise<T> {
  const folder = await fs.realpath(await fs.mkdtemp(path.join(env.TMPDIR || os.tmpdir(), "ralphinho-")));
  try {
    return await use(folder);
  } finally {
    // What an agent made undeletable is not worth failing its work for.
    await fs.rm(folder, { recursive: true, force: true }).catch(() => {});
  }
}
