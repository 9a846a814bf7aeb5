/** The parts that are not empty, with a blank line between them. */
export function paragraphs(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

export function bullet(text: string): string {
  return `- ${text.replace(/\n(?=.)/g, "\n  ")}`;
}

/** A lead with a list under it, or nothing if the list is empty. */
export function bulleted(lead: string, items: readonly string[]): string {
  return items.length === 0 ? "" : [lead, ...items.map(bullet)].join("\n");
}
