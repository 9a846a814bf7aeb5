// Where an agent has taken its worktree's HEAD, as the reflog tells it.

export interface Trail {
  /** Set if it ended up on another line of history: its work then leads from `origin`, and belongs on `start`. */
  detour: { start: string; origin: string } | undefined;
  /** The branches that it checked out, with the commit that each had then and the one that it left there. */
  visits: { name: string; found: string; left: string }[];
}

const ENTRY = /^([0-9a-f]+) ([0-9a-f]+) [^\t]*\t(?!ralphinho$)(?:checkout: moving from \S+ to (\S+)$)?/gm;

export function followTrail(reflog: string): Trail {
  const entries = [...reflog.matchAll(ENTRY)];
  const start = entries[0]?.[1] ?? "";
  const origins = new Map([[start, start]]);
  const visits: Trail["visits"] = [];
  let origin = start;
  for (const [, , commit = "", name] of entries) {
    if (name !== undefined) {
      origin = origins.get(commit) ?? commit;
      visits.push({ name, found: commit, left: commit });
    }
    origins.set(commit, origin);
    Object.assign(visits.at(-1) ?? {}, { left: commit });
  }
  return { detour: origin === start ? undefined : { start, origin }, visits };
}
