import { oneLine, type Unit } from "@ralphinho/core";

/** The plan as a Mermaid flowchart, with arrows from each unit to those that wait for it. */
export function toMermaid(units: readonly Unit[]): string {
  const nodes = new Map(units.map(({ id }, position) => [id, `u${position + 1}`]));
  const lines = units.flatMap(({ id, name, tier, done, deps }) => {
    const label = [id, ...(name === id ? [] : [name]), done ? "done" : tier].map(inert).join("<br/>");
    const arrows = deps.map((dep) => `${nodes.get(dep)} --> ${nodes.get(id)}`);
    return [`${nodes.get(id)}["${label}"]${done ? ":::done" : ""}`, ...arrows];
  });
  if (units.some((unit) => unit.done)) lines.push("classDef done opacity:0.5");
  return ["flowchart TD", ...lines].join("\n  ");
}

/** Mermaid reads quotes, HTML, Markdown and directives inside a label unless they are written as entities. */
function inert(text: string): string {
  return oneLine(text, 60).replace(/[^\p{L}\p{M}\p{N} .,/()…-]/gu, (character) => `#${character.codePointAt(0)};`);
}
