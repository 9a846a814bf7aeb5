import { fromMarkdown } from "mdast-util-from-markdown";
import type { Section } from "../spec.ts";

export function sectionsOf(text: string): Section[] {
  const headings = fromMarkdown(text).children.filter((node) => node.type === "heading");
  return headings.map(({ depth, position, children }, index) => {
    const later = headings.slice(index + 1);
    const ownEnd = later[0]?.position?.start.offset ?? text.length;
    return {
      title: text.slice(children[0]?.position?.start.offset ?? 0, children.at(-1)?.position?.end.offset ?? 0),
      depth,
      start: position?.start.offset ?? 0,
      ownEnd,
      end: later.find((next) => next.depth <= depth)?.position?.start.offset ?? text.length,
      hasBody: text.slice(position?.end.offset, ownEnd).trim() !== "",
    };
  });
}
