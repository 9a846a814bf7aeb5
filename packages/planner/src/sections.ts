import type { Plan, Unit } from "@ralphinho/core";
import { bulleted, paragraphs } from "./prose.ts";
import type { List, Rfc, Section, Spec } from "./spec.ts";

/** An RFC up to this many characters is given to agents whole: its goals and non-goals matter to every unit. */
const SHORT_RFC = 8000;
const NUMBER = /^(?:§|section\b|sec\.)?\s*(\d+(?:\.\d+)*)(?![\p{L}\d])[.):]?\s*/iu;
const BOUNDARY = /\b(non-? ?goals?|out of scope|not in scope|constraints?|goals?|glossary|terminology)\b/i;
const NO_WORK =
  /^(summary|abstract|overview|introduction|background|context|motivation|problem( statement)?|(non ?)?goals?( and non ?goals)?|(out of|not in) scope|drawbacks|risks|(rationale and )?alternatives( considered)?|rationale|prior art|(unresolved|open) questions|future (work|possibilities)|references|glossary|terminology|status|(table of )?contents)$/;

/** Headings that have text of their own, may ask for work, and belong to no unit. */
export function uncoveredSections(spec: Spec, plan: Plan): string[] {
  if (spec.kind !== "rfc") return [];
  const covered = sectionsNamed(
    spec,
    plan.units.flatMap((unit) => unit.rfcSections),
  );
  const explained = [...covered, ...spec.sections.filter(({ title }) => NO_WORK.test(wordsOf(title)))];
  const isExplained = (section: Section): boolean =>
    explained.some((other) => holds(other, section) || holds(section, other));
  return spec.sections.filter((section) => section.hasBody && !isExplained(section)).map(({ title }) => title);
}

/** A section of the spec, and the units that name it. */
export interface Coverage {
  title: string;
  /** Counts from 0. */
  depth: number;
  units: string[];
  /** Whether it may ask for work and belongs to no unit. */
  uncovered: boolean;
}

/** Every heading of the RFC in order, then whatever else the units cite. Without the RFC there are only those. */
export function coverageOf(spec: Spec | undefined, plan: Plan): Coverage[] {
  const rfc = spec?.kind === "rfc" ? spec : undefined;
  const uncovered = new Set(rfc ? uncoveredSections(rfc, plan) : []);
  const top = (rfc?.sections ?? []).reduce((least, { depth }) => Math.min(least, depth), Number.POSITIVE_INFINITY);
  const rows = new Map<Section | string, Coverage>();
  for (const section of rfc?.sections ?? []) {
    const { title, depth } = section;
    rows.set(section, { title, depth: depth - top, units: [], uncovered: uncovered.has(title) });
  }
  for (const { id, rfcSections } of plan.units) {
    for (const cited of rfcSections) {
      const named = rfc ? sectionsNamed(rfc, [cited]) : [];
      for (const key of named.length > 0 ? named : [cited]) {
        const row = rows.get(key) ?? { title: cited, depth: 0, units: [], uncovered: false };
        if (row.units.at(-1) !== id) row.units.push(id);
        rows.set(key, row);
      }
    }
  }
  return [...rows.values()];
}

/** What a unit's agents are given of the spec. Empty where the unit says it all. */
export function specPartFor(spec: Spec, unit: Unit): string {
  if (spec.kind === "list") return listPartFor(spec, unit);
  const named = sectionsNamed(spec, unit.rfcSections);
  if (spec.text.length <= SHORT_RFC || named.length === 0) return spec.text.trim();
  const wanted = [...named, ...spec.sections.filter(({ title }) => BOUNDARY.test(title))];
  const parts = spec.sections
    .filter((section) => wanted.some((other) => holds(other, section) || holds(section, other)))
    .map(({ start, ownEnd }) => spec.text.slice(start, ownEnd));
  return `${spec.text.slice(0, spec.sections[0]?.start)}${parts.join("")}`.trim();
}

function listPartFor({ items, background, path }: List, { id, rfcSections }: Unit): string {
  const finished = items.find((item) => item.id === id)?.finishedSteps ?? [];
  return paragraphs(
    background && `Besides its items, ${path} says:\n\n${background}`,
    bulleted("The unit implements these sections of the list's source:", rfcSections),
    bulleted("Steps that are finished already:", finished),
  );
}

function holds(outer: Section, inner: Section): boolean {
  return outer.start <= inner.start && inner.start < outer.end;
}

/** People and models cite a section by its heading, by its number ("§4.1"), or by its words alone. */
function sectionsNamed({ sections }: Rfc, names: readonly string[]): Section[] {
  return [...new Set(names)].flatMap((cited) => {
    const name = cited.replace(/^#+\s*/, "").trim();
    const [number, words] = [NUMBER.exec(name)?.[1], wordsOf(name)];
    const tests: ((title: string) => boolean)[] = [
      (title) => title === name,
      (title) => number !== undefined && NUMBER.exec(title)?.[1] === number,
      (title) => words !== "" && wordsOf(title) === words,
      (title) => words !== "" && ` ${wordsOf(title)} `.includes(` ${words} `),
    ];
    return tests.map((test) => sections.filter(({ title }) => test(title))).find((found) => found.length > 0) ?? [];
  });
}

function wordsOf(title: string): string {
  return (
    title
      .replace(NUMBER, "")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  ).join(" ");
}
