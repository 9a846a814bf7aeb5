import { layersOf } from "@ralphinho/planner/graph";
import fc from "fast-check";
import { expect, test } from "vitest";
import { draw, NODE_HEIGHT } from "./layout.ts";

test("every unit is drawn, clear of the others and to the right of what it needs", () => {
  const idOf = (index) => ["constructor", "__proto__", "1"][index] ?? `unit ${index}`;
  const plans = fc.array(fc.array(fc.nat(), { maxLength: 3 }), { minLength: 1, maxLength: 14 }).map((picks) =>
    picks.map((deps, index) => ({
      id: idOf(index),
      deps: index === 0 ? ["gone"] : deps.map((dep) => idOf(dep % index)),
    })),
  );
  const property = fc.property(plans, (units) => {
    const { nodes, edges, nodeWidth, width, height } = draw(units, layersOf(units).length, 900);
    const at = new Map(nodes.map((node) => [node.id, node]));
    expect(nodes.map(({ id }) => id).sort()).toEqual(units.map(({ id }) => id).sort());
    const covers = (a, b) => Math.abs(a.x - b.x) < nodeWidth && Math.abs(a.y - b.y) < NODE_HEIGHT;
    expect(nodes.filter((a) => nodes.some((b) => a !== b && covers(a, b)))).toEqual([]);
    expect(nodes.filter(({ x, y }) => x < 0 || y < 0 || x + nodeWidth > width || y + NODE_HEIGHT > height)).toEqual([]);
    expect(
      edges.filter(({ from, to, path }) => at.get(from).x + nodeWidth >= at.get(to).x || path.includes("NaN")),
    ).toEqual([]);
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
});
