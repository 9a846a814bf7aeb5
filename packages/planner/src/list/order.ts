import type { Unit } from "@ralphinho/core";
import { generations } from "../graph.ts";
import type { Item } from "../spec.ts";

/** The dependencies that the file states, and those that its order markers imply. */
export function inDeclaredOrder(items: readonly Item[]): Item[] {
  return chained(items, wavesOf(items));
}

/** One by one, by priority and then position. An item still comes after those that it depends on. */
export function inListedOrder(items: readonly Item[]): Item[] {
  const priority = (item: Item): number => item.priority ?? Number.MAX_VALUE;
  const places = new Map(items.toSorted((a, b) => priority(a) - priority(b)).map((item, place) => [item, place]));
  const queue = grouped(items, (item) => places.get(item) ?? 0).flat();
  return chained(
    items,
    queue.map((item) => [item]),
  );
}

export function wavesOf(items: readonly Item[]): Item[][] {
  return items.some(({ wave }) => wave !== undefined) ? grouped(items, ({ wave }) => wave ?? 0) : [];
}

/** Items by rank, lowest first. One that depends on a later item is put back to that one's rank, and after it. */
function grouped(items: readonly Item[], rankOf: (item: Item) => number): Item[][] {
  const ranks = new Map<string, number>();
  const groups: Item[][] = [];
  for (const item of generations(items).flat()) {
    const rank = item.deps.reduce((latest, dep) => Math.max(latest, ranks.get(dep) ?? 0), rankOf(item));
    ranks.set(item.id, rank);
    groups[rank] ??= [];
    groups[rank].push(item);
  }
  return groups.filter(Boolean);
}

function chained(items: readonly Item[], waves: readonly Item[][]): Item[] {
  const before = new Map<Item, string[]>();
  waves.forEach((wave, index) => {
    const ids = waves[index - 1]?.map(({ id }) => id) ?? [];
    for (const item of wave) before.set(item, ids);
  });
  return items.map((item) => ({ ...item, deps: [...new Set([...item.deps, ...(before.get(item) ?? [])])] }));
}

/** Keeps a sequence whole where an item was ticked out of turn: what follows it waits for what is open before it. */
export function bridged(units: readonly Unit[]): Unit[] {
  const openBefore = new Map<string, string[]>();
  const through = (deps: readonly string[]): string[] => deps.flatMap((dep) => openBefore.get(dep) ?? [dep]);
  for (const { id, done, deps } of generations(units).flat()) {
    if (done) openBefore.set(id, [...new Set(through(deps))]);
  }
  return units.map((unit) =>
    unit.done ? unit : { ...unit, deps: [...new Set([...unit.deps, ...through(unit.deps)])] },
  );
}
