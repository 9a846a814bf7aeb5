import { MODE } from "../git/objects.ts";
import type { Change } from "../git/trees.ts";
import type { Repository } from "../repository.ts";

const MARKER = /^(?:<{7}|>{7}|\|{7})(?: .*)?\r?$/gm;
/** How a merge names a file that had a folder in its way. */
const SET_ASIDE = /~[0-9a-f]{40,64}$/;
const HUNK = /^<{7}(?: .*)?\r?\n[\s\S]*?^>{7}(?: .*)?$/gm;

async function textOf({ objects }: Repository, entry: Change["after"]): Promise<string> {
  if (!entry || entry.mode === MODE.submodule) return "";
  const bytes = await objects.read(entry.id);
  const mayHoldMarkers = ["<<<<<<<", ">>>>>>>", "|||||||"].some((marker) => bytes.includes(marker));
  return mayHoldMarkers && !bytes.subarray(0, 8000).includes(0) ? bytes.toString() : "";
}

/** The changed files that have more conflict markers than they had before, or a conflict in their name. */
export async function filesWithMarkers(repository: Repository, changes: readonly Change[]): Promise<string[]> {
  const count = async (entry: Change["after"]): Promise<number> =>
    (await textOf(repository, entry)).match(MARKER)?.length ?? 0;
  const moved = new Set(changes.map(({ before }) => before?.id));
  const files: string[] = [];
  for (const { path, before, after } of changes) {
    const markers = moved.has(after?.id) ? 0 : await count(after);
    const isSetAside = !before && SET_ASIDE.test(path);
    if (isSetAside || (markers > 0 && markers > (await count(before)))) files.push(path);
  }
  return files;
}

/** The conflicting parts of a merged file, with their markers. */
export function conflictHunks(text: string): string[] {
  return text.match(HUNK) ?? [];
}
