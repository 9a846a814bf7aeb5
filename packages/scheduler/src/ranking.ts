import type { Unit } from "@ralphinho/core";
import { layersOf } from "@ralphinho/planner";

/** Roughly how long a unit takes, against a trivial one. */
const WEIGHTS: Readonly<Record<string, number>> = { trivial: 1, small: 2, medium: 5, large: 8 };
const USUAL_WEIGHT = 2;

export interface Ranking {
  /** Ids, with the longest remaining path first. Ties keep the plan's order. */
  order: string[];
  layerOf: ReadonlyMap<string, number>;
}

export function rank(units: readonly Unit[]): Ranking {
  const open = new Map(units.filter(({ done }) => !done).map((unit) => [unit.id, unit]));
  const layers = layersOf([...open.values()]);
  const ahead = new Map<string, number>();
  for (const id of layers.flat().reverse()) {
    const { tier = "", deps = [] } = open.get(id) ?? {};
    const length = (ahead.get(id) ?? 0) + (WEIGHTS[tier] ?? USUAL_WEIGHT);
    ahead.set(id, length);
    for (const dep of deps) ahead.set(dep, Math.max(ahead.get(dep) ?? 0, length));
  }
  return {
    order: units.map(({ id }) => id).sort((a, b) => (ahead.get(b) ?? 0) - (ahead.get(a) ?? 0)),
    layerOf: new Map(layers.flatMap((ids, layer) => ids.map((id) => [id, layer] as const))),
  };
}
