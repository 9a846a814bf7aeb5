import type { Unit } from "@ralphinho/core";
import { DirectedGraph } from "graphology";
import { hasCycle, topologicalGenerations } from "graphology-dag";

export interface Vertex {
  id: string;
  deps: readonly string[];
}

/** Nodes are positions: graphology keeps neighbours in plain objects, where an id like "constructor" misleads it. */
function graphOf(units: readonly Vertex[]): DirectedGraph {
  const graph = new DirectedGraph();
  const positions = new Map(units.map(({ id }, position) => [id, graph.addNode(position)]));
  units.forEach(({ deps }, position) => {
    for (const dep of deps) if (positions.has(dep)) graph.mergeEdge(positions.get(dep), position);
  });
  return graph;
}

/** What keeps these units from being a plan, one sentence each. */
export function graphProblems(units: readonly Vertex[]): string[] {
  const ids = new Set<string>();
  const problems: string[] = [];
  for (const { id } of units) {
    if (ids.has(id)) problems.push(`the id "${id}" is used twice`);
    ids.add(id);
  }
  for (const { id, deps } of units) {
    for (const dep of deps) if (!ids.has(dep)) problems.push(`"${id}" depends on "${dep}", which does not exist`);
  }
  const cycle = problems.length === 0 && findCycle(units);
  return cycle ? [describeCycle(cycle)] : problems;
}

export function describeCycle(cycle: readonly string[]): string {
  const shown = cycle.length > 30 ? [...cycle.slice(0, 15), "…", ...cycle.slice(-15)] : cycle;
  return `a dependency cycle, where each waits for the next: ${[...shown, cycle[0]].join(" → ")}`;
}

/** The members of one cycle, each depending on the next. */
export function findCycle(units: readonly Vertex[]): string[] | undefined {
  const graph = graphOf(units);
  if (!hasCycle(graph)) return undefined;
  const free = graph.filterNodes((node) => graph.inDegree(node) === 0);
  for (const node of free) {
    const dependents = graph.outNeighbors(node);
    graph.dropNode(node);
    for (const dependent of dependents) if (graph.inDegree(dependent) === 0) free.push(dependent);
  }
  // Every node that is left waits for another, so any walk comes round.
  const walk = new Set<string>();
  let node = graph.nodes()[0] ?? "";
  for (; !walk.has(node); node = graph.inNeighbors(node)[0] ?? node) walk.add(node);
  const path = [...walk];
  return path.slice(path.indexOf(node)).map((position) => units[Number(position)]?.id ?? "");
}

/** The units in layers, each depending only on those before it. Within a layer they keep their order. */
export function generations<T extends Vertex>(units: readonly T[]): T[][] {
  return topologicalGenerations(graphOf(units)).map((layer) =>
    layer
      .map(Number)
      .sort((a, b) => a - b)
      .flatMap((position) => units[position] ?? []),
  );
}

/** Ids by layer. Dependencies on units that are not among those given are ignored. */
export function layersOf(units: readonly Vertex[]): string[][] {
  return generations(units).map((layer) => layer.map(({ id }) => id));
}

/** Agent calls that a tier makes one after another. */
const TIER_LENGTH: Record<string, number> = { trivial: 1, small: 2, medium: 4, large: 5 };

/** Ids along the longest chain of work that is left, first to last. No run can be quicker than it. */
export function criticalPath(units: readonly Unit[]): string[] {
  type Chain = { id: string; length: number; before: Chain | undefined };
  const longer = (a: Chain | undefined, b: Chain | undefined): Chain | undefined =>
    (b?.length ?? 0) > (a?.length ?? 0) ? b : a;
  const chains = new Map<string, Chain>();
  for (const { id, deps, tier } of generations(units.filter((unit) => !unit.done)).flat()) {
    const before = deps.map((dep) => chains.get(dep)).reduce(longer, undefined);
    chains.set(id, { id, before, length: (before?.length ?? 0) + (TIER_LENGTH[tier] ?? 3) });
  }
  const path: string[] = [];
  for (let link = [...chains.values()].reduce(longer, undefined); link; link = link.before) path.push(link.id);
  return path.reverse();
}

/** Files that more than one open unit expects to change, the most wanted first. */
export function sharedFiles(units: readonly Unit[]): { file: string; units: string[] }[] {
  const users = new Map<string, string[]>();
  for (const { id, files } of units.filter((unit) => !unit.done)) {
    for (const file of new Set(files)) if (!users.get(file)?.push(id)) users.set(file, [id]);
  }
  return [...users]
    .filter(([, ids]) => ids.length > 1)
    .map(([file, ids]) => ({ file, units: ids }))
    .sort((a, b) => b.units.length - a.units.length);
}
